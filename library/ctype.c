// The classes of ASCII. No other character is in any.

// Says whether a character is a digit.
int isdigit(int c) { return (unsigned)(c - '0') < 10; }

// Says whether a character is a small letter.
int islower(int c) { return (unsigned)(c - 'a') < 26; }

// Says whether a character is a capital letter.
int isupper(int c) { return (unsigned)(c - 'A') < 26; }

// Says whether a character is a letter.
int isalpha(int c) { return islower(c | ' '); }

// Says whether a character is a letter or a digit.
int isalnum(int c) { return isalpha(c) || isdigit(c); }

// Says whether a character is a hexadecimal digit.
int isxdigit(int c) { return isdigit(c) || (unsigned)((c | ' ') - 'a') < 6; }

// Says whether a character is a space or a tab.
int isblank(int c) { return c == ' ' || c == '\t'; }

// Says whether a character is white space.
int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

// Says whether a character is a control character.
int iscntrl(int c) { return (unsigned)c < ' ' || c == 127; }

// Says whether a character can be printed.
int isprint(int c) { return c >= ' ' && c <= '~'; }

// Says whether a character can be printed, and is not a space.
int isgraph(int c) { return c > ' ' && c <= '~'; }

// Says whether a character is punctuation.
int ispunct(int c) { return isgraph(c) && !isalnum(c); }

// Turns a capital letter into a small one.
int tolower(int c) { return isupper(c) ? c - 'A' + 'a' : c; }

// Turns a small letter into a capital one.
int toupper(int c) { return islower(c) ? c - 'a' + 'A' : c; }

// Gives the value of a digit, in any base.
// In any base up to 36; for what is no digit, 36.
static int digit_value(int c) {
  return isdigit(c) ? c - '0' : isalpha(c) ? tolower(c) - 'a' + 10 : 36;
}
