tacit_library(driver
  SOURCES
    back_end.cpp engines.cpp executable.cpp exploration.cpp front_end.cpp index_checks.cpp profile.cpp
  USES tacit_codegen tacit_dos tacit_library tacit_report)
