int main(int argc, char **argv) {
  printf("%d ", argc);
  while (*++argv) printf("[%s]", *argv);
}
