; prints: 012|abc|xy|6|<>[q]|7|later
.model small
.stack
put macro what:=<'|'>
    mov dl, what
    mov ah, 2
    int 21h
endm
count_down macro n
    if n eq 0
        exitm
    endif
    sum = sum + n
    count_down %(n - 1)
endm
define macro stem, text
stem&_text db '&text&$'
endm
wrap macro inside
    local skip
    jmp skip
    put '!'
skip:
    ifb <inside>
        put '<'
        put '>'
    else
        put '['
        put inside
        put ']'
    endif
endm
comment ! none of this
is read, and it's no mistake !
accumulator equ <dl>
.data
define pair, xy
.code
start:
    .startup
digit = '0'
rept 3
    put digit
    digit = digit + 1
endm
    put
irp letter, <'a', 'b', 'c'>
    put letter
endm
    put
    lea dx, pair_text
    mov ah, 9
    int 21h
    put
sum = 0
    count_down 3
    put sum + '0'
    put
    wrap
    wrap 'q'
    put
ifdef nothing_of_the_kind
    this line is never parsed
elseif sum gt 5
    mov accumulator, '7'
    put accumulator
endif
    put
    finish
finish macro
irpc code, 1
    irp letter, <'l', 'a', 't', 'e', 'r'>
        put letter
    endm
endm
    .exit
endm
end start
