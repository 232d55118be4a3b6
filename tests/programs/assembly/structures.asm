; prints: 4 2 8 3 6 7 9 5 1
point struc
    x dw 1
    y dw 2
point ends
data segment
    origin point <>
    corners point <7, 9>, <5>
    row dw 3 dup (0), 1
data ends
stack segment stack
    db 64 dup (?)
stack ends
code segment
    assume cs:code, ds:data
show proc near uses ax dx
    add al, '0'
    mov dl, al
    mov ah, 2
    int 21h
    mov dl, ' '
    int 21h
    ret
show endp
start:
    mov ax, data
    mov ds, ax
irp value, <type point, origin.y, sizeof corners, length row, size row, corners.x>
    mov ax, value
    call show
endm
    lea bx, corners
    mov ax, [bx].y
    call show
    mov ax, corners[size point].x
    call show
    mov ax, row + 3 * type row
    call show
    mov ax, 4C00h
    int 21h
code ends
end start
