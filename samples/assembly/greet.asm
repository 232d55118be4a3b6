; Asks for a name, and greets it. This is MASM's dialect.
.MODEL SMALL
.STACK 100h

SHOW MACRO text
    LEA DX, text
    MOV AH, 9
    INT 21h
ENDM

.DATA
question DB 'Name? $'
greeting DB 13, 10, 'Hello, $'
buffer   DB 20, ?, 21 DUP('$')

.CODE
main PROC
    MOV AX, @DATA
    MOV DS, AX
    SHOW question
    LEA DX, buffer
    MOV AH, 0Ah
    INT 21h
    MOV BL, buffer[1]       ; how many keys were typed
    MOV BH, 0
    MOV buffer[BX+3], 10    ; a line feed after DOS's carriage return
    SHOW greeting
    SHOW buffer+2
    MOV AX, 4C00h
    INT 21h
main ENDP
END main
