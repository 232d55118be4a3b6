tacit_generated_folder(generated)
foreach(language source tac)
  flex_target(${language}_scanner ${language}.l ${generated}/${language}_scanner.cpp)
  list(APPEND scanners ${FLEX_${language}_scanner_OUTPUTS})
endforeach()

tacit_library(lexer
  SOURCES ${scanners} readers.cpp scanning.cpp tac_keywords.cpp
  USES tacit_grammar)
