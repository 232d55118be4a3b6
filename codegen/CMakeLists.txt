tacit_library(codegen USES tacit_ir tacit_x86)
