// A recursion that no direct call shows, and one that goes through the library.
#include <stdlib.h>

int depth(int n);
int (*volatile again)(int) = depth;
int step(int n) {
  int kept = n * 2;
  return again(n - 1) + kept;
}
int depth(int n) { return n == 0 ? 0 : step(n) + 1; }

int plain(const void* a, const void* b) { return *(const int*)a - *(const int*)b; }
int by_least(const void* a, const void* b) {
  int x[2] = {((const int*)a)[0], ((const int*)a)[1]};
  int y[2] = {((const int*)b)[0], ((const int*)b)[1]};
  qsort(x, 2, sizeof(int), plain);
  qsort(y, 2, sizeof(int), plain);
  return x[0] - y[0];
}

int main(void) {
  int rows[4][2] = {{9, 5}, {3, 8}, {7, 1}, {4, 6}};
  println(depth(10));
  qsort(rows, 4, sizeof rows[0], by_least);
  for (int i = 0; i < 4; i++) putchar('0' + rows[i][0]);
  return 0;
}

// gives: 120
// gives: 7349
