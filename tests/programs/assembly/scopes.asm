; prints: aabbbc
.model tiny
.code
.startup
    call two
    call three
    jmp @f
    mov dl, '!'
@@: mov dl, 'c'
    int 21h
    .exit 0
two proc
    mov cx, 2
    mov dl, 'a'
    mov ah, 2
again:
    int 21h
    loop again
    ret
two endp
three proc
    mov cx, 3
    inc dl
again:
    int 21h
    loop again
    ret
three endp
end
