; prints: 15 ok
; The names and the slips that emu8086 allows.
include emu8086.inc
.model small
.data
name db 1
length dw 2, 3
size equ 4
2nd db 5
text db ,'ok', 0,
.code
add proc
    mov al, name
    cbw
    add ax, length
    add ax, length[2]
    add ax, size
    add al, 2nd
    ret
endp
main proc
    mov ax, @data
    mov ds, ax
    mov cx, 1
loop:
    loop loop
    pusha                   // saves CX too
    call add
    call print_num_uns
    popa
    jcxz end
    db 300 dup (90h)
end:
    putc ' '
    mov bx, offset text
    lea si, bx
    call print_string
    ret
main endp
define_print_num_uns
define_print_string
end main
