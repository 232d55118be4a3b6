tacit_library(driver
  SOURCES
    engines.cpp executable.cpp exploration.cpp front_end.cpp profile.cpp
  USES tacit_codegen tacit_dos tacit_library tacit_report)
