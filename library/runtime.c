// What compiled code calls for the operations that the 8086 lacks. A function that is declared
// here and never defined is a primitive, which each engine provides.

void __exit(int code);
// One DIV instruction: the quotient must fit in 16 bits.
unsigned __wide_quotient(unsigned long dividend, unsigned divisor);
unsigned __wide_remainder(unsigned long dividend, unsigned divisor);

void exit(int code) { __exit(code); }

void __copy(char* to, const char* from, unsigned size) {
  for (; size != 0; size--) *to++ = *from++;
}

void __clear(char* to, unsigned size) {
  for (; size != 0; size--) *to++ = 0;
}

unsigned long __unsigned_quotient(unsigned long a, unsigned long b) {
  if ((unsigned)(b >> 16) == 0) {  // long division, with 16-bit digits
    unsigned divisor = b, high = a >> 16;
    if (high < divisor) return __wide_quotient(a, divisor);
    unsigned long rest = (unsigned long)(high % divisor) << 16 | (unsigned)a;
    return (unsigned long)(high / divisor) << 16 | __wide_quotient(rest, divisor);
  }
  // Dividing the leading 16 bits alone gives the quotient, or one more.
  unsigned long x = a, y = b;
  do {
    x >>= 1;
    y >>= 1;
  } while ((unsigned)(y >> 16) != 0);
  unsigned quotient = __wide_quotient(x, y);
  if (quotient != 0) quotient--;
  if (a - quotient * b >= b) quotient++;
  return quotient;
}

unsigned long __unsigned_remainder(unsigned long a, unsigned long b) {
  if ((unsigned)(b >> 16) != 0) return a - (unsigned)__unsigned_quotient(a, b) * b;
  unsigned divisor = b, high = a >> 16;
  if (high >= divisor) high %= divisor;
  return __wide_remainder((unsigned long)high << 16 | (unsigned)a, divisor);
}

long __quotient(long a, long b) {
  long magnitude = __unsigned_quotient(a < 0 ? -a : a, b < 0 ? -b : b);
  return (a ^ b) < 0 ? -magnitude : magnitude;
}

long __remainder(long a, long b) {
  long magnitude = __unsigned_remainder(a < 0 ? -a : a, b < 0 ? -b : b);
  return a < 0 ? -magnitude : magnitude;
}

// Shifts of a long by a count that is not a constant, made from shifts of its two words.
long __shift_left(unsigned long a, int count) {
  if (count & 16) a <<= 16;
  count &= 15;
  if (count == 0) return a;
  unsigned low = a, high = a >> 16;
  return (unsigned long)(high << count | low >> (16 - count)) << 16 | low << count;
}

unsigned long __unsigned_shift_right(unsigned long a, int count) {
  if (count & 16) a >>= 16;
  count &= 15;
  if (count == 0) return a;
  unsigned low = a, high = a >> 16;
  return (unsigned long)(high >> count) << 16 | (low >> count | high << (16 - count));
}

long __shift_right(long a, int count) {
  long sign = a >> 31;
  return __unsigned_shift_right(a ^ sign, count) ^ sign;
}

int __read_volatile_char(const char* address) { return *address; }
int __read_volatile_int(const int* address) { return *address; }
long __read_volatile_long(const long* address) { return *address; }
void __write_volatile_char(char* address, int value) { *address = value; }
void __write_volatile_int(int* address, int value) { *address = value; }
void __write_volatile_long(long* address, long value) { *address = value; }
