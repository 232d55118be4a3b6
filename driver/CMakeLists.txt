tacit_library(driver USES tacit_codegen tacit_dos tacit_lexer tacit_opt tacit_report)
