#include <stdarg.h>
struct point { char tag; float x; double y; } points[] = {{'a', 1, 2.5}, {'b', -.5f, 1e2 / 8}};
double table[(int)2.9 + 1] = {1 / 2, 1 / 2.0, (float)0.1};
int rounded = -7.9, is_less = 1.5 < 2 && !0.0;
volatile double shared = 3;
double change(void) { return shared = 10; }
float half(float x) { return x / 2; }
double old(x, n) float x; { return x * n; }
double power(double x, int n) { return n == 0 ? 1 : x * power(x, n - 1); }
double total(int count, ...) {
  va_list rest;
  double sum;
  va_start(rest, count);
  while (count--) sum += va_arg(rest, double);
  return sum;
}
int main(void) {
  float (*through)(float) = half, f = 16777216;
  double d = 0.5, e, nan = 0.0 / 0;
  struct { unsigned bits : 3; } field = {2.7};
  char c = 'a';
  unsigned long big = 4e9;
  bool truth = d;
  printf("%g %g %g %.10f %d %d\n", points[1].x, points[1].y, table[1], table[2], rounded, is_less);
  e = d++;
  printf("%g %g %g %d\n", e, d, -d, f + 1 == f);
  c += 1.9;
  field.bits *= 2.5;
  points[0].x *= 3;
  printf("%c %d %g %lu %d\n", c, field.bits, points[0].x, big, truth);
  printf("%g %g %g %g\n", through(5), old(f, 2), power(1.5, 4), total(3, 1.f, 2.0, d));
  printf("%g %d %d %d %g\n", (e = shared) + change(), nan != nan, nan < 1, !nan, c ? 1 : d);
  printf("%d %d %g\n", (int)sizeof(f * 2), (int)sizeof(f * 2.0), (long double)big);
  for (f = 0; f < 1; f += .25) println(f);
}

// gives: -0.5 12.5 0.5 0.1000000015 -7 1
// gives: 0.5 1.5 -1.5 1
// gives: b 5 3 4000000000 1
// gives: 2.5 3.35544e+07 5.0625 4.5
// gives: 13 1 0 0 1
// gives: 4 8 4e+09
// gives: 0
// gives: 0.25
// gives: 0.5
// gives: 0.75
