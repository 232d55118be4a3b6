; Adds up a table, and prints nothing. This is emu8086's dialect.
org 100h
    jmp start
marks dw 12, 30, 25
total dw ?

start:
    mov cx, 3
    lea si, marks
    xor ax, ax
again:
    add ax, [si]
    add si, 2
    loop again
    mov total, ax
    hlt
