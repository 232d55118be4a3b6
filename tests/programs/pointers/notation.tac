func long wide(long a, b)
    long t1
    t1 = (long) b
    t1 = t1 + a
    return t1
endfunc
int table[4 bytes] = {&wide(), &putchar()}
auto long t2
p = table[0]
param 100000L
param 5
t2 = call *p, 2
print t2
param 65
call *&putchar(), 1
p = 0

// gives: 100005
// gives: A[p=0]
