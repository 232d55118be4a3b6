tacit_library(opt USES tacit_ir)
