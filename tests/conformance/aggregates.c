#include "check.h"

#include <stddef.h>

enum colour { red, green, blue, };
struct point { int x, y; };
struct shape { char name[4]; struct point corners[2]; union { long id; char tag; }; };
struct flags { unsigned a : 1, b : 3; int c : 4; unsigned : 0; enum colour d : 2; long e : 20; _Bool f : 1; };
struct list { int length; int items[]; };

struct shape shapes[] = {{"abc", 1, 2, 3, 4, 70000}, [2] = {.corners[1].y = 9, 5, .name = "z"}};
struct flags preset = {1, 5, -3, blue, -70000, 2};
int sparse[] = {[4] = 1, 2, [1] = 3, [4] = 7};
struct point *origin = &(struct point){8, 9};
int *inside = &shapes[0].corners[1].y;

struct point swapped(struct point p) { int x = p.x; p.x = p.y; p.y = x; return p; }
int sum(const int *items, int count) { return count ? *items + sum(items + 1, count - 1) : 0; }

int main(void) {
  struct point p = {1, 2}, q = swapped(p), both[2] = {p, [1].y = 4};
  struct flags f = {.c = 7};
  struct shape s = shapes[0];
  CHECK(p.x == 1 && q.x == 2 && swapped(swapped(q)).y == 1 && both[0].y == 2 && both[1].x == 0);
  CHECK(sizeof shapes / sizeof *shapes == 3 && s.id == 70000 && *inside == 4);
  CHECK(shapes[2].corners[1].y == 9 && shapes[2].id == 5 && shapes[2].name[1] == 0);
  CHECK(sizeof sparse == 12 && sparse[4] == 7 && sparse[5] == 2 && sparse[1] == 3 && origin->y == 9);
  CHECK(preset.a == 1 && preset.b == 5 && preset.c == -3 && preset.d == blue && preset.e == -70000 && preset.f == 1);
  CHECK((f.b = 9) == 1 && f.c++ == 7 && f.c == -8 && f.a == 0 && f.b - 2 < 0);
  f.b -= 2;
  f.e = 1L << 19;
  CHECK(f.b == 7 && f.e == -524288 && f.c == -8 && (f.b /= -1) == 1);
  CHECK(sum((int[]){1, 2, p.y}, 3) == 5 && (p = q = (struct point){.y = 3}).y == 3 && p.x == 0);
  CHECK(offsetof(struct shape, tag) == 12 && sizeof(struct list) == 2);
  CHECK((p.x ? q : both[1]).y == 4);
}
