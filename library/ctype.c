// The classes of ASCII. No other character is in any.

int isdigit(int c) { return (unsigned)(c - '0') < 10; }
int islower(int c) { return (unsigned)(c - 'a') < 26; }
int isupper(int c) { return (unsigned)(c - 'A') < 26; }
int isalpha(int c) { return islower(c | ' '); }
int isalnum(int c) { return isalpha(c) || isdigit(c); }
int isxdigit(int c) { return isdigit(c) || (unsigned)((c | ' ') - 'a') < 6; }
int isblank(int c) { return c == ' ' || c == '\t'; }
int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
int iscntrl(int c) { return (unsigned)c < ' ' || c == 127; }
int isprint(int c) { return c >= ' ' && c <= '~'; }
int isgraph(int c) { return c > ' ' && c <= '~'; }
int ispunct(int c) { return isgraph(c) && !isalnum(c); }
int tolower(int c) { return isupper(c) ? c - 'A' + 'a' : c; }
int toupper(int c) { return islower(c) ? c - 'a' + 'A' : c; }

// In any base up to 36; for what is no digit, 36.
static int digit_value(int c) {
  return isdigit(c) ? c - '0' : isalpha(c) ? tolower(c) - 'a' + 10 : 36;
}
