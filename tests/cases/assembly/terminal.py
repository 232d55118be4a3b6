"""Runs enter.asm on a pseudo-terminal, and types at it."""
import os
import pty
import subprocess
import termios
import time

ours, theirs = pty.openpty()
usual = termios.tcgetattr(theirs)
program = subprocess.Popen(["tacit", "run", "enter.asm"], stdin=theirs, stdout=theirs)
while termios.tcgetattr(theirs) == usual and program.poll() is None:
    time.sleep(0.01)
os.write(ours, b"a")
assert os.read(ours, 1) == b"a"
os.write(ours, b"b\r")
assert program.wait() == 0
shown = b""
while not shown.endswith(b"2"):
    shown += os.read(ours, 16)
assert shown == b"b\r2", shown
assert termios.tcgetattr(theirs) == usual
