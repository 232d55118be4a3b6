; prints: abcd
; A far procedure, a far pointer, a table of near ones, and the old way back to DOS.
library segment 'code'
    assume cs:library
own db 'a'
first proc far
    mov dl, own             ; by CS
    mov ah, 2
    int 21h
    ret
first endp
second proc far
    mov bp, sp
    mov dl, [bp+4]
    int 21h
    ret 2
second endp
library ends
one segment
pointer dd second
one ends
two segment
table dw third, fourth
two ends
both group one, two
pile segment stack
    dw 32 dup (?)
pile ends
code segment 'code'
    assume cs:code, ds:both
main proc far
    push ds
    xor ax, ax
    push ax
    mov ax, both
    mov ds, ax
    call first
    mov bx, 'b'
    push bx
    call pointer
    mov si, 0
    jmp table[si]
third:
    mov dl, 'c'
    int 21h
    jmp ds:word ptr table[2]
fourth:
    mov dl, 'd'
    int 21h
    ret
main endp
code ends
end main
