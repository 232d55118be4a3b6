tacit_generated_folder(generated)
foreach(language antlr contains_bca expression letters odd_a_even_b regex simple_java source tac words yacc)
  flex_target(${language}_scanner ${language}.l ${generated}/${language}_scanner.cpp)
  list(APPEND scanners ${FLEX_${language}_scanner_OUTPUTS})
endforeach()

tacit_library(lexer
  SOURCES
    ${scanners} conditions.cpp lab_readers.cpp macros.cpp preprocessor.cpp readers.cpp
    regex_reader.cpp scanning.cpp tac_forms.cpp tac_keywords.cpp tac_quadruples.cpp
    tac_sections.cpp
  USES tacit_grammar)
