tacit_library(support
  SOURCES
    diagnostics.cpp encoding.cpp files.cpp process.cpp source_file.cpp spelling.cpp text.cpp
    text_stream.cpp)
