tacit_library(x86 USES tacit_support)
