// printf. One conversion at a time is read into `field`, and then written by one of the put_
// functions.

static struct {
  char is_left, is_alternate, is_zero_padded, is_long;
  char sign;  // what goes before a number that is not negative, or 0
  int width;
  int precision;  // negative when none is given
} field;

static const char* format_rest;
static char* next_argument;
static int characters_put;

static int take_int(void) {
  next_argument += sizeof(int);
  return ((int*)next_argument)[-1];
}

static long take_long(void) {
  next_argument += sizeof(long);
  return ((long*)next_argument)[-1];
}

static int read_count(void) {
  int count = 0;
  if (*format_rest == '*') {
    format_rest++;
    return take_int();
  }
  while (*format_rest >= '0' && *format_rest <= '9') count = count * 10 + *format_rest++ - '0';
  return count;
}

static bool read_if(char wanted) {
  if (*format_rest != wanted) return false;
  format_rest++;
  return true;
}

static void read_field(void) {
  field.is_left = field.is_alternate = field.is_zero_padded = field.sign = 0;
  for (;; format_rest++) {
    char flag = *format_rest;
    if (flag == '-') {
      field.is_left = true;
    } else if (flag == '#') {
      field.is_alternate = true;
    } else if (flag == '0') {
      field.is_zero_padded = true;
    } else if (flag == '+' || flag == ' ') {
      field.sign = field.sign == '+' ? '+' : flag;
    } else {
      break;
    }
  }
  field.width = read_count();
  if (field.width < 0) {
    field.is_left = true;
    field.width = -field.width;
  }
  field.precision = read_if('.') ? read_count() : -1;
  field.is_long = read_if('l');
  if (!read_if('h')) read_if('z');
}

static void put_repeated(char c, int count) {
  for (; count > 0; count--) {
    putchar(c);
    characters_put++;
  }
}

static void put_text(const char* text, int length) {
  while (length-- > 0) put_repeated(*text++, 1);
}

static void put_padded(const char* prefix, int prefix_length, int zeroes, const char* text,
                       int length) {
  int padding = field.width - prefix_length - zeroes - length;
  if (!field.is_left) put_repeated(' ', padding);
  put_text(prefix, prefix_length);
  put_repeated('0', zeroes);
  put_text(text, length);
  if (field.is_left) put_repeated(' ', padding);
}

static void put_string(const char* text) {
  unsigned length = 0;
  while (length < field.precision && text[length]) length++;
  put_padded(text, 0, 0, text, length);
}

static void put_number(char conversion) {
  char prefix[2], digits[12];
  int prefix_length = 0, length = 0;
  bool is_signed = conversion == 'd' || conversion == 'i';
  unsigned base = is_signed || conversion == 'u' ? 10 : conversion == 'o' ? 8 : 16;
  unsigned long n = field.is_long ? take_long()
                    : is_signed   ? (long)take_int()
                                  : (unsigned)take_int();
  if (is_signed && (long)n < 0) {
    prefix[prefix_length++] = '-';
    n = -n;
  } else if (is_signed && field.sign) {
    prefix[prefix_length++] = field.sign;
  } else if (base == 16 && field.is_alternate && n != 0) {
    prefix[prefix_length++] = '0';
    prefix[prefix_length++] = conversion;
  }
  while (n != 0) {
    unsigned long rest = n / base;
    int digit = (unsigned)n - (unsigned)rest * base;
    if (digit > 9) digit += (conversion == 'X' ? 'A' : 'a') - '9' - 1;
    digits[sizeof digits - ++length] = '0' + digit;
    n = rest;
  }
  int least = field.precision;
  if (least < 0) least = field.is_zero_padded && !field.is_left ? field.width - prefix_length : 1;
  if (least < 1 && field.precision < 0) least = 1;
  if (least <= length) least = length + (base == 8 && field.is_alternate);
  put_padded(prefix, prefix_length, least - length, digits + sizeof digits - length, length);
}

int printf(const char* format, ...) {
  format_rest = format;
  next_argument = __extra_arguments;
  characters_put = 0;
  while (*format_rest) {
    const char* start = format_rest++;
    if (*start != '%') {
      put_repeated(*start, 1);
      continue;
    }
    read_field();
    char conversion = *format_rest;
    if (conversion != 0) format_rest++;
    switch (conversion) {
      case 'd':
      case 'i':
      case 'u':
      case 'o':
      case 'x':
      case 'X':
      case 'p': put_number(conversion); break;
      case 's': put_string((char*)take_int()); break;
      case 'c':
        conversion = take_int();
        put_padded(start, 0, 0, &conversion, 1);
        break;
      case '%': put_repeated('%', 1); break;
      default: put_text(start, format_rest - start);
    }
  }
  return characters_put;
}
