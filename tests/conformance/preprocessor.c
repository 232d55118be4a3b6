#include "check.h"

#define STRING(x) #x
#define EXPANDED(x) STRING(x)
#define ALL(...) #__VA_ARGS__
#define SHOWN(...) ALL(__VA_ARGS__)
#define JOIN(a, b) a##b
#define SIZE 4
#define SIZE 4
#define NOTHING
#define self (self + 1)
#define ping(x) pong(x)
#define pong(x) ping(x)
#define twice(f, x) f(f(x))
#define next(x) (x + \
                 1)
#define call(f, ...) f(0, ##__VA_ARGS__)
#define HEADER <limits.h>
#include HEADER
#pragma anything at all
#

#if SIZE * 2 == 8 && defined NOTHING && !defined(other) && (1 || 1 / 0) && -1 > 0U && 'a' == 97
#define BRANCH 1
#elif 1 / 0
#error it's not this
#else
#if garbage '
#endif
#endif
#ifndef BRANCH
#error lost
#elif INT_MAX != 32767 || LONG_MAX + 1 < 0 || unknown
#error wrong
#endif
#undef SIZE

int main(void) {
  int SIZE = 3, JOIN(va, lue) = JOIN(1, 2), next = 5;
  CHECK(SIZE == 3 && value == 12 && twice(next, next) == 7 && JOIN(, 5) JOIN(-, ) 1 == 4);
  SAME(STRING( a  +"b\n" ), "a +\"b\\n\"");
  SAME(EXPANDED(self ping(1) NOTHING BRANCH), "(self + 1) ping(1) 1");
  SAME(SHOWN(call(f) call(g, 1, 2)), "f(0) g(0,1, 2)");
  SAME(__func__, "main");
#line 500 "elsewhere.c"
  CHECK(__LINE__ == 500);
  SAME(__FILE__, "elsewhere.c");
}
