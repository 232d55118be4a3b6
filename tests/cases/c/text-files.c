#include <errno.h>
int main(void) {
  char line[20];
  FILE *file = fopen("a.txt", "w");
  fputs("one\ntwo\n", file);
  fclose(file);
  file = fopen("a.txt", "a");
  fprintf(file, "%s\n", "three");
  fclose(file);
  rename("a.txt", "b.txt");
  file = fopen("B.TXT", "r");
  while (fgets(line, sizeof line, file)) printf("%s|", strtok(line, "\n"));
  printf("%s %ld", feof(file) ? "end" : "more", ftell(file));
  printf(" %d", ferror(file));
  fputc('x', file);
  printf(" %d\n", ferror(file));
  fclose(file);
  printf("%d", remove("a.txt"));
  printf(" %d", errno);
  printf(" %d %s", remove("b.txt"), strerror(ENOENT));
}
