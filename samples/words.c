/* Counts the words of its input, and lists them with the commonest first. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_WORDS 500

struct entry {
  char *word;
  int count;
};

static struct entry entries[MOST_WORDS];
static int used;

static int read_word(char *word, int room) {
  int c, length = 0;
  while ((c = getchar()) != EOF) {
    if (isalpha(c)) {
      if (length < room - 1) word[length++] = tolower(c);
    } else if (length > 0) {
      break;
    }
  }
  word[length] = '\0';
  return length;
}

static void count_word(const char *word) {
  int i = 0;
  while (i < used && strcmp(entries[i].word, word) != 0) i++;
  if (i == MOST_WORDS) return;
  if (i == used) entries[used++].word = strcpy(malloc(strlen(word) + 1), word);
  entries[i].count++;
}

static int commonest_first(const void *left, const void *right) {
  const struct entry *a = left, *b = right;
  return a->count != b->count ? b->count - a->count : strcmp(a->word, b->word);
}

int main(void) {
  char word[32];
  int i;
  while (read_word(word, sizeof word) > 0) count_word(word);
  qsort(entries, used, sizeof entries[0], commonest_first);
  for (i = 0; i < used; i++) printf("%4d %s\n", entries[i].count, entries[i].word);
  return 0;
}
