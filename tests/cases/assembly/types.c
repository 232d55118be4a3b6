struct node { int value; int bits : 3; struct node* next; };
int m[2][3] = {{1, 2, 3}, {4, 5, 6}};

int main(void) {
  struct node last = {7, -2, 0};
  struct node n = {1, 1, 0};
  char* p = "hi";
  unsigned u = 50000, t = 1;
  n.next = &last;
  {
    int t = -5;
    u += t + p[0];
  }
  return u * t == 0;
}
