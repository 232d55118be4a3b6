/* Input, output and random numbers for the programs in this folder. */
int getchar(void);
int putchar(int c);

unsigned seed;

void read_seed(void) {
    int c;
    for (c = getchar(); c >= '0' && c <= '9'; c = getchar()) seed = seed * 10 + (c - '0');
}

unsigned next_random(void) {
    seed = seed * 25173u + 13849u;
    return seed >> 4;
}

void print_digits(unsigned n) {
    if (n >= 10) print_digits(n / 10);
    putchar('0' + n % 10);
}

void print_line(unsigned n) {
    print_digits(n);
    putchar('\n');
}
