// Characters and numbers, to and from the console. DOS ends a line with CR LF, and a program sees
// just '\n'.

void __write_byte(int byte);
int __read_bytes(char* buffer, int most);

int putchar(int c) {
  if ((char)c == '\n') __write_byte('\r');
  __write_byte(c);
  return (unsigned char)c;
}

int puts(const char* text) {
  while (*text) putchar(*text++);
  return putchar('\n');
}

// DOS lets the user edit a line only when it is read whole, and a line has at most 128 bytes.
static char input_buffer[128];
static int input_position, input_length;

static int peek_input(void) {
  enum { end_of_file_mark = 26 };  // Ctrl-Z
  for (;; input_position++) {
    if (input_position == input_length) {
      input_position = 0;
      input_length = __read_bytes(input_buffer, sizeof input_buffer);
      if (input_length == 0) return EOF;
    }
    int c = (unsigned char)input_buffer[input_position];
    if (c == end_of_file_mark) return EOF;
    if (c != '\r') return c;
  }
}

int getchar(void) {
  int c = peek_input();
  if (c != EOF) input_position++;
  return c;
}

// Skips to the next number. At the end of the input it gives 0.
int input(void) {
  int c, before = 0, value = 0;
  while ((c = peek_input()) != EOF && (c < '0' || c > '9')) before = getchar();
  while ((c = peek_input()) >= '0' && c <= '9') value = value * 10 + getchar() - '0';
  return before == '-' ? -value : value;
}

int read(void) { return input(); }

static void put_digits(unsigned n) {
  if (n >= 10) put_digits(n / 10);
  __write_byte('0' + n % 10);
}

void println(int n) {
  if (n < 0) {
    __write_byte('-');
    n = -n;
  }
  put_digits(n);
  putchar('\n');
}

void print(int n) { println(n); }
void output(int n) { println(n); }

static void put_long_digits(unsigned long n) {
  if (n >= 10) put_long_digits(n / 10);
  __write_byte('0' + n % 10);
}

// The checker chooses these for a number that an int cannot hold.
void __println_unsigned(unsigned long n) {
  put_long_digits(n);
  putchar('\n');
}

void __println_long(long n) {
  if (n < 0) {
    __write_byte('-');
    n = -n;
  }
  __println_unsigned(n);
}
