#undef NULL
#define NULL ((void*)0)
#define EOF (-1)
#define BUFSIZ 512
