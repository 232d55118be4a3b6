#include <conio.h>
int main(void) {
  window(10, 3, 40, 8);
  textcolor(YELLOW + BLINK);
  clrscr();
  gotoxy(2, 3);
  cprintf("plain %d", 42);
}
