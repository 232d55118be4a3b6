#define TRACE(x)
#define BOTH(a, b) a = 1; b = 2
int table[4], grid[2][3];
int *last(void) { static int kept[2]; return kept; }
char *same(char *given) { return &given[1]; }
int main(void) {
    int *end = &table[4], *other = grid[2], a, b, spare __attribute__((unused));
    char *text = "x";
    while (*text++);
    if (text == 0) TRACE(text);
    BOTH(a, b);
    for (a = 0; a < 3; a++)
        b += a;
    if ((a < b) < 1 || (a == 1) & (b == 2) || (a & 1) == 0)
        return 1;
    (void)b;
    a && puts("yes");
    return end == other && "text" != NULL;
}
