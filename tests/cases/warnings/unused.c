int main(void) {
    int a[2], b;
    unsigned n = sizeof a;
    return n >= 0;
}
