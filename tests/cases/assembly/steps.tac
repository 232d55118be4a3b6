x = 2
t1 = x * 3
x = t1
