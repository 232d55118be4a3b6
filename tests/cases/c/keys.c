int main(void) {
  int first, second, key, enter;
  scanf("%d", &first);
  key = getch();
  enter = getch();
  fflush(stdin);
  scanf("%d", &second);
  getchar();
  printf("%d %c %d %d %d", first, key, enter, second, getch());
  getchar();
  printf(" %d", feof(stdin));
}
