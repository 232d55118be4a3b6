#define INT8_MIN (-128)
#define INT8_MAX 127
#define UINT8_MAX 255
#define INT16_MIN (-32767 - 1)
#define INT16_MAX 32767
#define UINT16_MAX 65535U
#define INT32_MIN (-2147483647L - 1)
#define INT32_MAX 2147483647L
#define UINT32_MAX 4294967295UL
#define SIZE_MAX 65535U
#define INT8_C(n) n
#define UINT8_C(n) n
#define INT16_C(n) n
#define UINT16_C(n) n##U
#define INT32_C(n) n##L
#define UINT32_C(n) n##UL

#define int_least8_t int8_t
#define uint_least8_t uint8_t
#define int_least16_t int16_t
#define uint_least16_t uint16_t
#define int_least32_t int32_t
#define uint_least32_t uint32_t
#define int_fast8_t int8_t
#define uint_fast8_t uint8_t
#define int_fast16_t int16_t
#define uint_fast16_t uint16_t
#define int_fast32_t int32_t
#define uint_fast32_t uint32_t

// So that the error says what is missing.
#define int64_t long long
#define uint64_t unsigned long long
