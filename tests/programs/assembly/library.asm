; input: -12x3\nhello\n
; prints: -123 65413 hel this.
include 'emu8086.inc'
org 100h
.data
line db 4 dup (?)
.code
    mov ax, @data
    mov ds, ax
    cursoroff
    call clear_screen
    gotoxy 3, 4
    call scan_num
    mov ax, cx
    call print_num
    putc ' '
    call print_num_uns
    print ' '
    lea di, line
    mov dx, 4
    call get_string
    mov si, di
    call print_string
    call pthis
    db ' this', 0
    printn '.'
    cursoron
    ret
define_scan_num
define_print_num
define_print_num_uns
define_get_string
define_print_string
define_pthis
define_clear_screen
