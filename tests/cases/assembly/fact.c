int table[3] = {1, 2, 3};

int fact(int n) {
  if (n <= 1) return 1;
  return n * fact(n - 1);
}

int main(void) {
  int product = fact(3);
  printf("%d\n", product * table[1]);
  return 0;
}
