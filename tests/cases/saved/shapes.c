/* The .tac files here were written from this program by the first release, and must never change. */
#include <stdio.h>

struct Box {
  int width, height;
  long area;
};

volatile int ticks = 3;

int twice(int n) { return 2 * n; }
int square(int n) { return n * n; }
int (*const operations[])(int) = {twice, square};

struct Box grown(struct Box box, int (*grow)(int)) {
  box.width = grow(box.width);
  box.area = (long)box.width * box.height;
  return box;
}

int main(void) {
  struct Box box = {5, 1000, 0};
  volatile long total = 0;
  for (int i = 0; i < ticks; i++) {
    struct Box next = grown(box, operations[i % 2]);
    box = next;
    total += box.area;
  }
  ticks = 0;
  printf("%d %ld %d\n", box.width, total, ticks);
  return 0;
}
