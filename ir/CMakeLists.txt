tacit_library(ir USES tacit_ast)
