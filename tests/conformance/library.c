#include "check.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>

int by_value(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

void strings(void) {
  char text[20] = "ab", *end;
  SAME(strncat(strcat(text, "cd"), "efg", 2), "abcdef");
  SAME(memmove(text + 1, text, 3), "abcef");
  CHECK(strcmp("a", "\xE9") < 0 && strncmp("abc", "abd", 2) == 0 && memcmp("b", "a", 1) > 0);
  CHECK(strchr(text, 'a') == text && strrchr(text, 'a') == text + 1 && !strstr(text, "cd") && strstr(text, "ce") == text + 3);
  SAME(strtok(strcpy(text, ",a,,bc"), ","), "a");
  SAME(strtok(NULL, ","), "bc");
  CHECK(!strtok(NULL, ",") && strncpy(text, "x", 4)[3] == 0);
  CHECK(atoi(" -12x") == -12 && strtol("0x1Fg", &end, 0) == 31 && *end == 'g' && strtol("-99999999999", 0, 10) == -2147483647 - 1);
  CHECK(isalpha('z') && !isalpha('[') && !isdigit(EOF) && ispunct('!') && toupper('a') == 'A' && isspace('\v'));
}

void formats(void) {
  char text[30], word[8], letter;
  int a, b;
  long c;
  CHECK(sprintf(text, "%5s|%-3d|%04lx|%c", "ab", 7, 255L, 'q') == 16);
  SAME(text, "   ab|7  |00ff|q");
  CHECK(snprintf(text, 4, "%d", 12345) == 5);
  SAME(text, "123");
  CHECK(sscanf(" 12, -0x1f 70000 ab9 z", "%d ,%i%ld %[a-z]%*d %c", &a, &b, &c, word, &letter) == 5);
  CHECK(a == 12 && b == -31 && c == 70000 && strcmp(word, "ab") == 0 && letter == 'z');
  CHECK(sscanf("1234", "%2d%d", &a, &b) == 2 && b == 34 && sscanf("x", "%d", &a) == 0 && sscanf(" ", "%d", &a) == EOF);
}

void heap(void) {
  char *blocks[20] = {0};
  unsigned sizes[20] = {0};
  for (int turn = 0; turn < 300; turn++) {
    int i = rand() % 20;
    for (unsigned at = 0; at < sizes[i]; at++) CHECK(blocks[i][at] == i);
    sizes[i] = rand() % 40;
    if (turn % 3) free(blocks[i]);
    blocks[i] = turn % 3 ? malloc(sizes[i]) : realloc(blocks[i], sizes[i]);
    memset(blocks[i], i, sizes[i]);
  }
  for (int i = 0; i < 20; i++) free(blocks[i]);
  CHECK(!malloc(65000U) && !malloc(65535U) && !calloc(300, 300) && *(int *)calloc(1, 2) == 0 && malloc(40000U));
}

int main(void) {
  int items[40], key = 17;
  for (int i = 0; i < 40; i++) items[i] = i * 7 % 40;
  qsort(items, 40, sizeof *items, by_value);
  for (int i = 0; i < 40; i++) CHECK(items[i] == i);
  CHECK(bsearch(&key, items, 40, sizeof key, by_value) == items + 17 && !bsearch(&key, items, 17, sizeof key, by_value));
  assert(abs(-3) == 3 && div(7, 2).rem == 1);
  strings();
  formats();
  heap();
  CHECK(ungetc('\r', stdin) == EOF && ungetc(255, stdin) == 255 && getchar() == 255);
}
