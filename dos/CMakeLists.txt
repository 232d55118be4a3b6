tacit_embed(dosbox/runner.asm)

tacit_library(dos USES tacit_host ${X86EMU_LIBRARY})
