; Tacit's own macros and routines under the names of emu8086's library. None changes a register
; that is not its result.

PUTC MACRO character
    PUSH AX
    MOV AL, character
    MOV AH, 0Eh
    INT 10h
    POP AX
ENDM

; Writes the text at CS:SI up to a zero, and leaves SI past that.
@write_from_code MACRO
    LOCAL more, done
    PUSH AX
    MOV AH, 0Eh
more:
    MOV AL, CS:[SI]
    INC SI
    CMP AL, 0
    JE done
    INT 10h
    JMP more
done:
    POP AX
ENDM

PRINT MACRO text
    LOCAL bytes, code
    JMP code
bytes DB text, 0
code:
    PUSH SI
    MOV SI, OFFSET bytes
    @write_from_code
    POP SI
ENDM

PRINTN MACRO text:=<''>
    PRINT <text, 13, 10>
ENDM

@set_cursor_shape MACRO shape
    PUSH AX
    PUSH CX
    MOV AH, 1
    MOV CX, shape
    INT 10h
    POP CX
    POP AX
ENDM

CURSOROFF MACRO
    @set_cursor_shape 2000h
ENDM

CURSORON MACRO
    @set_cursor_shape 0607h
ENDM

GOTOXY MACRO column, row
    PUSH AX
    PUSH BX
    PUSH DX
    MOV DH, row
    MOV DL, column
    MOV BH, 0
    MOV AH, 2
    INT 10h
    POP DX
    POP BX
    POP AX
ENDM

; Each DEFINE_ may stand in the way of the code, so it jumps over its routine.
@define MACRO routine, body
    LOCAL after
    JMP after
routine PROC NEAR
    body
    RET
routine ENDP
after:
ENDM

; Reads a signed number, up to Enter, into CX. Other keys are passed over.
DEFINE_SCAN_NUM MACRO
    @define SCAN_NUM, @scan_number
ENDM
@scan_number MACRO
    LOCAL key, not_minus, not_backspace, ended, done
    PUSH AX
    PUSH BX
    PUSH DX
    XOR CX, CX
    XOR BX, BX                  ; 1 after a minus sign
key:
    MOV AH, 1
    INT 21h
    CMP AL, 13
    JE ended
    CMP AL, 1Ah
    JE ended
    CMP AL, '-'
    JNE not_minus
    MOV BL, 1
not_minus:
    CMP AL, 8
    JNE not_backspace
    MOV AX, CX
    XOR DX, DX
    MOV CX, 10
    DIV CX
    MOV CX, AX
    JMP key
not_backspace:
    SUB AL, '0'
    CMP AL, 9
    JA key
    CBW
    XCHG AX, CX
    MOV DX, 10
    MUL DX
    ADD CX, AX
    JMP key
ended:
    CMP BX, 0
    JE done
    NEG CX
done:
    POP DX
    POP BX
    POP AX
ENDM

; Reads a line into the DX bytes at DS:DI, with a zero after it.
DEFINE_GET_STRING MACRO
    @define GET_STRING, @get_string
ENDM
@get_string MACRO
    LOCAL key, not_backspace, ended
    PUSH AX
    PUSH BX
    XOR BX, BX
key:
    MOV AH, 1
    INT 21h
    CMP AL, 13
    JE ended
    CMP AL, 1Ah
    JE ended
    CMP AL, 8
    JNE not_backspace
    CMP BX, 1
    ADC BX, -1                  ; one less, unless it is 0
    JMP key
not_backspace:
    MOV [BX+DI], AL
    INC BX
    CMP BX, DX
    JB key
    DEC BX                      ; there was no room for it
    JMP key
ended:
    MOV BYTE PTR [BX+DI], 0
    POP BX
    POP AX
ENDM

; Writes the text at DS:SI, up to a zero.
DEFINE_PRINT_STRING MACRO
    @define PRINT_STRING, @print_string
ENDM
@print_string MACRO
    LOCAL more, done
    PUSH AX
    PUSH SI
    MOV AH, 0Eh
more:
    MOV AL, [SI]
    CMP AL, 0
    JE done
    INT 10h
    INC SI
    JMP more
done:
    POP SI
    POP AX
ENDM

; Writes the text that follows the call, up to a zero, and returns past that.
DEFINE_PTHIS MACRO
    @define PTHIS, @print_this
ENDM
@print_this MACRO
    PUSH BP
    MOV BP, SP
    XCHG SI, [BP+2]
    @write_from_code
    XCHG SI, [BP+2]
    POP BP
ENDM

DEFINE_CLEAR_SCREEN MACRO
    @define CLEAR_SCREEN, @clear_screen
ENDM
@clear_screen MACRO
    PUSH AX
    PUSH BX
    PUSH CX
    PUSH DX
    MOV AX, 0600h
    MOV BH, 07h
    XOR CX, CX
    MOV DX, 184Fh
    INT 10h
    POP DX
    POP CX
    POP BX
    POP AX
    GOTOXY 0, 0
ENDM

; Writes AX with its sign. It needs DEFINE_PRINT_NUM_UNS too.
DEFINE_PRINT_NUM MACRO
    @define PRINT_NUM, @print_signed
ENDM
@print_signed MACRO
    LOCAL digits
    PUSH AX
    CMP AX, 0
    JGE digits
    PUTC '-'
    NEG AX
digits:
    CALL PRINT_NUM_UNS
    POP AX
ENDM

DEFINE_PRINT_NUM_UNS MACRO
    @define PRINT_NUM_UNS, @print_unsigned
ENDM
@print_unsigned MACRO
    LOCAL last
    PUSH AX
    PUSH BX
    PUSH DX
    XOR DX, DX
    MOV BX, 10
    DIV BX
    CMP AX, 0
    JE last
    CALL PRINT_NUM_UNS
last:
    ADD DL, '0'
    PUTC DL
    POP DX
    POP BX
    POP AX
ENDM
