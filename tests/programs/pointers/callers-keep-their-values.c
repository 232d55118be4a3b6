// The callee needs every register and has an array, and the caller's values must outlive it.
int busy(int a, int b) {
  int v[4], i, s = 0;
  for (i = 0; i < 4; i++) v[i] = a * i + b;
  for (i = 0; i < 4; i++) s += v[i] * v[3 - i] / (b | 1);
  return s;
}
int (*volatile hook)(int, int) = busy;

int outer(int n) {
  int own[3] = {n, n + 1, n + 2};
  int a = n * 3, b = n ^ 5, c = n + 9, total = 0;
  for (int i = 0; i < 3; i++) total += hook(i, 1) + own[i] + a++ + b-- + c;
  return total;
}

int main(void) {
  println(outer(2));
  println(outer(4));
  return 0;
}

// gives: 149
// gives: 161
// -O2 asm has: PUSH SI
