tacit_generated_folder(generated)
foreach(language ab_bbaa anbm antlr expression regex source tac yacc)
  bison_target(${language}_parser ${language}.y ${generated}/${language}_parser.cpp
    DEFINES_FILE ${generated}/${language}_parser.h COMPILE_FLAGS "-Wall -Wno-empty-rule")
  list(APPEND parsers ${BISON_${language}_parser_OUTPUTS})
endforeach()

tacit_library(grammar
  SOURCES
    ${parsers} braces.cpp old_style.cpp parse_source.cpp parsing.cpp regex_literals.cpp
    source_feed.cpp tac_expressions.cpp tac_literals.cpp yacc_rules.cpp
  USES tacit_ir)
