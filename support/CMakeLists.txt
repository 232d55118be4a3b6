tacit_library(support)
