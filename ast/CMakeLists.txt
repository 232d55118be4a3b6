tacit_library(ast USES tacit_support)
