int ticks = 3
int operations[4 bytes] = {1, 2}
const char string1[11 bytes] = "%d %ld %d\n"

func int twice(n)
    t0 = 2 * n
    return t0
endfunc

func int square(n)
    t0 = n * n
    return t0
endfunc

func void grown(result_address, box_in, grow)
    int box[8 bytes]
    long t7
    long t9
    long t10
    t0 = *box_in
    box[0] = t0
    t1 = *(box_in + 2)
    box[2] = t1
    t2 = *(box_in + 4)
    box[4] = t2
    t3 = *(box_in + 6)
    box[6] = t3
    t4 = box[0]
    param grow
    param t4
    t5 = call dispatch, 2
    box[0] = t5
    t6 = box[0]
    t7 = (long) t6
    t8 = box[2]
    t9 = (long) t8
    t10 = t7 * t9
    box[4] = t10
    t11 = box[0]
    *result_address = t11
    t12 = box[2]
    *(result_address + 2) = t12
    t13 = box[4]
    *(result_address + 4) = t13
    t14 = box[6]
    *(result_address + 6) = t14
    return
endfunc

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
    box[0] = 5
    box[2] = 1000
    box[4] = (long) 0
    total = 0L
    i = 0
L1:
    param &ticks
    t0 = call __read_volatile_int, 1
    if i >= t0 goto L2
    t1 = i % 2
    t2 = t1 * 2
    t3 = operations[t2]
    param &returned
    param &box
    param t3
    call grown, 3
    t4 = returned[0]
    next[0] = t4
    t5 = returned[2]
    next[2] = t5
    t6 = returned[4]
    next[4] = t6
    t7 = returned[6]
    next[6] = t7
    t8 = next[0]
    box[0] = t8
    t9 = next[2]
    box[2] = t9
    t10 = next[4]
    box[4] = t10
    t11 = next[6]
    box[6] = t11
    t12 = box[4]
    param &total
    t13 = call __read_volatile_long, 1
    t14 = t13 + t12
    param &total
    param t14
    call __write_volatile_long, 2
    t15 = i + 1
    i = t15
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

func int dispatch(function, argument)
    if function != 1 goto L1
    param argument
    t0 = call twice, 1
    return t0
L1:
    if function != 2 goto L2
    param argument
    t1 = call square, 1
    return t1
L2:
    call __bad_call, 0
    return 0
endfunc
