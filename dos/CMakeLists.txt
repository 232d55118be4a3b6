tacit_embed(dosbox/runner.asm)

tacit_library(dos USES tacit_host tacit_x86)
