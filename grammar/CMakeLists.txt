tacit_generated_folder(generated)

function(generate_parsers variable)
  foreach(file ${ARGN})
    cmake_path(GET file STEM language)
    bison_target(${language}_parser ${file} ${generated}/${language}_parser.cpp
      DEFINES_FILE ${generated}/${language}_parser.h COMPILE_FLAGS "-Wall -Wno-empty-rule")
    list(APPEND outputs ${BISON_${language}_parser_OUTPUTS})
  endforeach()
  set(${variable} ${outputs} PARENT_SCOPE)
endfunction()

generate_parsers(parsers c/source.y tac/tac.y asm/assembly.y)
tacit_library(grammar FOLDERS . c tac GENERATED ${parsers} USES tacit_ir tacit_x86)

file(GLOB lab_grammars CONFIGURE_DEPENDS labs/*.y)
generate_parsers(parsers ${lab_grammars})
tacit_library(lab_grammar FOLDERS labs GENERATED ${parsers} USES tacit_grammar)
