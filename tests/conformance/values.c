#include "check.h"

#include <stdbool.h>
#include <stdint.h>

int word, WORD = 1, number = 2, end = 3;
int deep(int n) { return n ? 1 + deep(n - 1) : 0; }
static inline int first(const int *restrict items) { return items[0]; return -1; }

int main(void) {
  int k = 3, x[2], w[1] = {5}, a = 7, b = 1 < 5, unset;
  unsigned short us = 65535;
  uint8_t byte = 200;
  volatile long port = 1;
  bool truth = 256;
  while (k--) word++;
  x[1] = w[0]++;
  CHECK(word + WORD + number + end == 9 && k == -1 && x[1] == 5 && first(w) == 6 && a-1 == 6 && b == 1);
  CHECK(-7 / 2 == -3 && -7 % 2 == -1 && a / -2 == -3 && a % -2 == 1 && (a, b) == 1 && unset == 0);
  CHECK(us + 1 == 0 && byte + byte == 400 && -1 > 0U && -1L < 0U && sizeof 32768 == 4 && sizeof 0x8000 == 2);
  CHECK(truth == true && (port += 70000) == 70001 && port++ == 70001 && deep(5000) == 5000);
  SAME("\a\b\f\n\r\t\v\\\'\"\?" "\101\x42" "C", "\7\10\14\12\15\11\13\134\47\42\77ABC");
  CHECK('\377' == -1 && L'é' == 233 && sizeof L"ab" "c" == 8 && L"ab"[1] == 'b' && "ab"[2] == 0);
  goto over;
  CHECK(0);
over:;
}
