// What Turbo C adds to string.h and stdlib.h.

// Reverses a string.
char* strrev(char* text) {
  for (char *first = text, *last = text + strlen(text); last - first > 1; first++) {
    char kept = *first;
    *first = *--last;
    *last = kept;
  }
  return text;
}

// Turns a string into capitals.
char* strupr(char* text) {
  for (char* at = text; *at; at++) *at = toupper(*at);
  return text;
}

// Turns a string into small letters.
char* strlwr(char* text) {
  for (char* at = text; *at; at++) *at = tolower(*at);
  return text;
}

// Sets at most so many characters of a string.
char* strnset(char* text, int c, size_t most) {
  for (char* at = text; *at && most != 0; most--) *at++ = c;
  return text;
}

// Sets every character of a string.
char* strset(char* text, int c) { return strnset(text, c, -1); }

// Compares at most so many characters of two strings, whatever their case.
int strnicmp(const char* a, const char* b, size_t most) {
  for (; most != 0 && tolower(*a) == tolower(*b) && *a; most--, a++) b++;
  return most == 0 ? 0 : tolower((unsigned char)*a) - tolower((unsigned char)*b);
}

// Compares at most so many characters of two strings, whatever their case.
int strncmpi(const char* a, const char* b, size_t most) { return strnicmp(a, b, most); }

// Compares at most so many characters of two strings, whatever their case.
int strncasecmp(const char* a, const char* b, size_t most) { return strnicmp(a, b, most); }

// Compares two strings, whatever their case.
int stricmp(const char* a, const char* b) { return strnicmp(a, b, -1); }

// Compares two strings, whatever their case.
int strcmpi(const char* a, const char* b) { return stricmp(a, b); }

// Compares two strings, whatever their case.
int strcasecmp(const char* a, const char* b) { return stricmp(a, b); }

// Says whether a character is in ASCII.
int isascii(int c) { return (unsigned)c < 128; }

// Keeps the seven bits of ASCII.
int toascii(int c) { return c & 127; }

// Writes an unsigned long into a string, in a base from 2 to 36.
char* ultoa(unsigned long n, char* text, int base) {
  char* end = text;
  while (base >= 2 && base <= 36 && (n != 0 || end == text)) {
    int digit = n % base;
    *end++ = digit < 10 ? '0' + digit : 'a' + digit - 10;
    n /= base;
  }
  *end = 0;
  return strrev(text);
}

// Writes a long into a string. Only base 10 has a sign.
char* ltoa(long n, char* text, int base) {
  if (n >= 0 || base != 10) return ultoa(n, text, base);
  *text = '-';
  return ultoa(-n, text + 1, base) - 1;
}

// Writes an int into a string. Only base 10 has a sign.
char* itoa(int n, char* text, int base) {
  return ltoa(base == 10 ? (long)n : (unsigned)n, text, base);
}

// Gives a random number below a limit.
int random(int limit) { return (long)rand() * limit >> 15; }

// Seeds the random numbers with the time.
void randomize(void) { srand(time(NULL)); }
