// Functions in a table, with arguments and results of each width.
struct pair { int a, b; };
static int add(int a, int b) { return a + b; }
static int sub(int a, int b) { return a - b; }
static long scale(long a, char by) { return a * by; }
static struct pair swap(struct pair p) { return (struct pair){p.b, p.a}; }
int (*table[])(int, int) = {add, sub, 0};
long (*volatile wide)(long, char) = scale;
struct pair (*volatile swapper)(struct pair) = swap;

int main(void) {
  struct pair p = {1, 2};
  for (int i = 0; table[i]; i++) println(table[i](7, i + 3));
  println(wide(70000L, -3));
  p = swapper(p);
  println(p.a * 10 + p.b);
  println(table[0] == add);
  println(add(1, 2));
  return 0;
}

// gives: 10
// gives: 3
// gives: -210000
// gives: 21
// gives: 1
// gives: 3
// -O0 tac has: {&add(), &sub()}
// -O0 tac has: call *
