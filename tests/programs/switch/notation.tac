i = -2
L: switch i
case -1 goto A
case 0 goto B
case 2 goto A
default goto N
A: s = s + 1
B: s = s * 10
N: i = i + 1
if i < 4 goto L

// gives: [i=4][s=1010]
