typedef signed char i8;
typedef unsigned char u8;
typedef int i16;
typedef unsigned u16;
typedef long i32;
typedef unsigned long u32;
u16 checksum;
void mix(u32 n) { checksum = checksum * 5u + (u16)n + (u16)(n >> 16); }
u32 all_u32[8] = {9,
                  (i16)4293040248UL,
                  8,
                  (i16)4294967294UL,
                  8,
                  (i16)4294967290UL,
                  (i16)4294965247UL,
                  [0] = (i16)4294967288UL};
struct record {
  i16 a;
  u8 b;
  i16 c[8];
} one, many[8];
struct {
  i16 f0 : 13;
  i16 f1 : 14;
  u8 f2 : 8;
  i16 f3 : 16;
  i16 f4 : 1;
} packed[8] = {{(i16)4294967279UL, (u16)11UL}, [5].f1 = 3843};
union {
  u8 bytes[8];
  i32 whole;
  struct {
    u16 low, high;
  };
} overlay = {{1, 2, 3}};
int main(void) {
  i16 v23[8] = {(i16)4294967295UL, 31, (i16)4294967288UL, (i16)4294967290UL, 17, [4] = 10};
  {
    i16 n25 = 0, n25_end = 8;
    n25 = n25_end;
    while (n25-- > 0) {
      {
        i16 n26 = 0, n26_end = (((v23[4]) / (2))) & 7;
        u8* n26_at = overlay.bytes;
        for (; n26_at != overlay.bytes + n26_end; n26++) {
          mix(*n26_at++);
          {
            one.c[n25] ^= (!!(((i8)(n25)) < (packed[7].f1)));
            many[n25].c[7 - n25] = (u16)(((n26) - (((n26) | (all_u32[7])))));
          }
        }
      }
    }
  }
  println(checksum);
}
// With so many values alive the pointer is spilled, and all its virtual registers share one slot.
// gives: 53968
