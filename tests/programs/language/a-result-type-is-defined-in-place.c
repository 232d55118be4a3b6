struct pair { int low, high; } both(int n) {
  struct pair made = {n, n + 1};
  return made;
}
main() { println(both(4).high); }

// gives: 5
