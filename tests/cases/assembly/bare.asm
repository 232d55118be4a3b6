; To NASM the name is an address, and to the others it is the word that is there.
org 100h
    mov dx, text
    mov ah, 9
    int 21h
    ret
text dw 6968h, 24h
