foreach(file runtime.c console.c printf.c)
  tacit_embed(${file})
endforeach()

tacit_library(library SOURCES library.cpp USES tacit_lexer)
