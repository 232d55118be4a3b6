// A program of this suite prints the line of each check that fails, and else nothing.
#include <stdio.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : (void)printf("line %d\n", __LINE__))
#define SAME(a, b) CHECK(strcmp(a, b) == 0)
