#include "check.h"

#include <stdarg.h>

static counter;
struct pair { char a; long b; };

max(a, b) { return a > b ? a : b; }
char *skip(text, count) register char *text; char count; { return text + count; }
bump() { counter++; return; }

long total(const char *kinds, ...) {
  long sum = 0;
  va_list rest;
  for (va_start(rest, kinds); *kinds; kinds++)
    sum += *kinds == 'l' ? va_arg(rest, long) : *kinds == 'p' ? va_arg(rest, struct pair).b : va_arg(rest, int);
  va_end(rest);
  return sum;
}

void duff(char *to, char *from, int count) {
  register turns = (count + 3) / 4;
  switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3: *to++ = *from++;
    case 2: *to++ = *from++;
    case 1: *to++ = *from++; } while (--turns);
  }
}

main() {
  char text[8] = "";
  struct pair p = {1, 100000};
  bump();
  duff(text, "abcdefg", 6);
  SAME(skip(text, 258), "cdef");
  CHECK(max(3, 4) == 4 && counter == 1 && widened(3) == 300000);
  CHECK(total("ilpi", (char)-1, 70000L, p, 2) == 170001);
}

long widened(long n) { return n * 100000; }
