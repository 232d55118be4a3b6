int ticks = 3
int operations[4 bytes] = {1, 2}
const char string1[11 bytes] = "%d %ld %d\n"

func int main()
    int box[8 bytes]
    long total
    int i
    int next[8 bytes]
    int returned[8 bytes]
    long t12
    long t13
    long t14
    long t17
    int box_1[8 bytes]
    long t26
    box[0] = 5
    box[2] = 1000
    box[4] = (long) 0
    total = 0L
    i = 0
L1:
    param &ticks
    t0 = call __read_volatile_int, 1
    if i >= t0 goto L2
    t1 = i & 1
    t2 = t1 << 1
    t3 = operations[t2]
    t19 = box[0]
    box_1[0] = t19
    t20 = box[2]
    box_1[2] = t20
    t21 = box[4]
    box_1[4] = t21
    t22 = box[6]
    box_1[6] = t22
    t23 = box_1[0]
    if t3 != 1 goto L8
    t24 = t23 << 1
    goto L11
L8:
    if t3 != 2 goto L10
    t24 = t23 * t23
    goto L11
L10:
    call __bad_call, 0
    t24 = 0
L11:
    box_1[0] = t24
    t25 = box_1[2]
    t26 = (long) t24 * t25
    box_1[4] = t26
    t27 = box_1[0]
    returned[0] = t27
    t28 = box_1[2]
    returned[2] = t28
    t29 = box_1[4]
    returned[4] = t29
    t30 = box_1[6]
    returned[6] = t30
    t4 = returned[0]
    next[0] = t4
    t5 = returned[2]
    next[2] = t5
    t6 = returned[4]
    next[4] = t6
    next[6] = t30
    t8 = next[0]
    box[0] = t8
    t9 = next[2]
    box[2] = t9
    t10 = next[4]
    box[4] = t10
    box[6] = t30
    t12 = box[4]
    param &total
    t13 = call __read_volatile_long, 1
    t14 = t13 + t12
    param &total
    param t14
    call __write_volatile_long, 2
    i = i + 1
    goto L1
L2:
    param &ticks
    param 0
    call __write_volatile_int, 2
    t16 = box[0]
    param &total
    t17 = call __read_volatile_long, 1
    param &ticks
    t18 = call __read_volatile_int, 1
    param &string1
    param t16
    param t17
    param t18
    call printf, 4
    return 0
endfunc
