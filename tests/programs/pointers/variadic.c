// A call through a pointer pushes its extra arguments, whether or not it has a prototype.
#include <stdarg.h>
#include <stdio.h>

long sum(int count, ...) {
  long total = 0;
  va_list rest;
  va_start(rest, count);
  while (count-- > 0) total += va_arg(rest, long);
  return total;
}

int (*volatile say)(const char*, ...) = printf;
long (*volatile old)() = (long (*)())sum;

int main(void) {
  say("%d %s %ld\n", 1, "two", 300000L);
  say("%ld %ld\n", old(2, 100000L, 5L), sum(1, 7L));
  return 0;
}

// gives: 1 two 300000
// gives: 100005 7
