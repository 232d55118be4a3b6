; prints: [a][b]t
; Its own handler for DOS, which passes each call on, and one for the timer.
.model tiny
.code
org 100h
start:
    mov ax, 3521h
    int 21h
    mov word ptr dos, bx
    mov word ptr dos + 2, es
    mov dx, offset bracket
    mov ax, 2521h
    int 21h
    mov ah, 2
    mov dl, 'a'
    int 21h
    inc dl
    int 21h
    mov dx, offset tick
    mov ax, 251Ch
    int 21h
idle:
    cmp ticks, 2
    jb idle
    mov ax, 0E00h + 't'
    int 10h
    ret
tick:
    inc cs:ticks
    iret
bracket:
    cmp ah, 2
    je around
    jmp cs:dos
around:
    push dx
irp character, <'[', [bp], ']'>
    mov bp, sp
    mov dl, character
    pushf
    call cs:dos
endm
    pop dx
    iret
dos dd ?
ticks dw 0
end start
