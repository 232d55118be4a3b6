tacit_library(support
  SOURCES
    deep_stack.cpp diagnostics.cpp encoding.cpp files.cpp large_pages.cpp process.cpp source_file.cpp sources.cpp
    spelling.cpp text.cpp text_stream.cpp)
