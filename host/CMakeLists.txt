tacit_library(host USES tacit_support)
