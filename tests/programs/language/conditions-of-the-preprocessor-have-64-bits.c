int main(void) {
#if -7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4 && -1 < 0 && -1 > 0U && -8U >> 62 == 3
  puts("signs");
#endif
#if (-9223372036854775807 - 1) / -1 < 0 && 5 % -1 == 0 && -1U / 2 == 9223372036854775807
  puts("edges");
#endif
  return 0;
}

// gives: signs
// gives: edges
