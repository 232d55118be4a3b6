#include "check.h"

typedef int (*Binary)(int, int);
typedef int Unary(int);
typedef struct node Node;
struct node { Node *next; long (*weigh)(const Node *); };

static int add(int a, int b) { return a + b; }
static int subtract(int a, int b) { return a - b; }
static Binary choose(int which) { return which ? add : &subtract; }
int (*pick(int which))(int, int) { return choose(which); }
Unary twice;
int twice(int x) { return 2 * x; }
int apply(int f(int), int x) { return (***f)(x); }
long depth(const Node *n) { return n->next ? 70000 + n->next->weigh(n->next) : 0; }
int (*table[])(int, int) = {add, subtract, 0};
int grid[2][3] = {1, 2, 3, 4, 5, 6};
int (*row(int i))[3] { return grid + i; }
extern int later, later;
int tentative, tentative;
int sized[];
int sized[3];
int count(void) { static int calls; extern int later; return ++calls + later; }
int later = 10;

int main(void) {
  Node last = {0, depth}, first = {&last, depth};
  int (*old)() = twice;
  size_t (*length)(const char *) = strlen;
  int (*say)(char *, const char *, ...) = sprintf;
  char text[20];
  typedef char Binary;
  CHECK(sizeof(Binary) == 1);
  CHECK(pick(1)(5, 3) == 8 && pick(0)(5, 3) == 2 && table[1](1, 2) == -1);
  CHECK(table[0] == add && table[0] != table[1] && !table[2]);
  CHECK(apply(twice, 21) == 42 && old(4) == 8 && length("abc") == 3);
  CHECK(first.weigh(&first) == 70000 && (*row(1))[2] == 6 && sizeof sized == 6);
  CHECK(count() == 11);
  CHECK(count() == 12 && tentative == 0);
  say(text, "%d %ld", 1, 100000L);
  SAME(text, "1 100000");
  CHECK(sizeof(int (*[4])(void)) == 8 && sizeof *&grid == 12);
}
