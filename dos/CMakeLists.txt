tacit_embed(runner.asm)

tacit_library(dos
  SOURCES assembler.cpp decoder.cpp dosbox.cpp emulator.cpp loader.cpp services.cpp
  USES tacit_support ${X86EMU_LIBRARY})
