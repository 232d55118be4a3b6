tacit_embed(dosbox/runner.asm)

tacit_library(dos USES tacit_support ${X86EMU_LIBRARY})
