tacit_library(driver
  SOURCES
    back_end.cpp engines.cpp executable.cpp exploration.cpp front_end.cpp profile.cpp
  USES tacit_codegen tacit_dos tacit_library tacit_report)
