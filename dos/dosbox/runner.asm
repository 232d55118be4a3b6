; Runs a program inside DOSBox and reports what DOSBox itself cannot: how the program ended, and
; what it left in its data segment. The program's file name is this one's command line.
;
; RESULT.BIN gets a byte that is 1 after a division by zero, the exit code, and then the segment.
cpu 8086
org 100h

    mov sp, stack_top
    mov bx, (arguments + 128 - $$ + 100h + 15) / 16
    mov ah, 4Ah             ; keep only the memory that this needs
    int 21h

    ; A fresh DOSBox is all zeroes, which would hide a variable that is not cleared.
    mov ax, cs
    add ax, bx
    inc ax                  ; past the free block's header
    mov es, ax
    xor di, di
    mov cx, 8000h
    mov ax, 0CCCCh
    cld
    rep stosw

    mov ax, 3521h
    int 21h
    mov [dos], bx
    mov [dos + 2], es
    mov ax, 2521h
    mov dx, watch_dos
    int 21h
    mov ax, 2500h
    mov dx, on_divide_error
    int 21h

    mov ah, 3Ch             ; the shell cannot redirect the handle for errors
    xor cx, cx
    mov dx, errors_name
    int 21h
    mov bx, ax
    mov cx, 2
    mov ah, 46h
    int 21h
    mov ah, 3Eh
    int 21h

mov bl, [80h]           ; the length of the command line, which starts with a space
    xor bh, bh
    mov byte [81h + bx], 0
    mov dx, 82h
    push cs
    pop es
    mov bx, parameters
    mov [bx + 4], cs
    mov ax, 4B00h           ; load and run
    int 21h
    mov ax, cs
    mov ds, ax
    mov ss, ax
    mov sp, stack_top
    jc .done
    mov ah, 4Dh
    int 21h
    mov [exit_code], al

    mov ah, 3Ch             ; create
    xor cx, cx
    mov dx, result_name
    int 21h
    mov bx, ax
    mov dx, divided_by_zero
    mov cx, 2
    call write
    mov ds, [data_segment]
    xor dx, dx
    mov cx, 8000h
    call write
    mov dx, cx
    call write
    mov ah, 3Eh             ; close
    int 21h
.done:
    mov ax, 4C00h
    int 21h

write:
    mov ah, 40h
    int 21h
    ret

on_divide_error:
    mov byte [cs:divided_by_zero], 1
    mov ah, 4Ch
    int 21h

watch_dos:
    cmp ah, 4Ch
    jne .pass_on
    mov [cs:data_segment], ds
.pass_on:
    jmp far [cs:dos]

dos:             dd 0
data_segment:    dw 0
divided_by_zero: db 0
exit_code:       db 0
errors_name:     db 'ERRORS.TXT', 0
result_name:     db 'RESULT.BIN', 0
parameters:      dw 0, arguments, 0, 0, 0, 0, 0
                 align 2
                 times 256 db 0
stack_top:
arguments:                  ; a command tail is added to the file here
