tacit_library(codegen USES tacit_ir)
