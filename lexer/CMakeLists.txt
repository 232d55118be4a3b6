tacit_generated_folder(generated)

function(generate_scanners variable)
  foreach(file ${ARGN})
    cmake_path(GET file STEM language)
    flex_target(${language}_scanner ${file} ${generated}/${language}_scanner.cpp)
    list(APPEND outputs ${FLEX_${language}_scanner_OUTPUTS})
  endforeach()
  set(${variable} ${outputs} PARENT_SCOPE)
endfunction()

tacit_embed(asm/emu8086.inc)
generate_scanners(scanners c/source.l tac/tac.l asm/assembly.l)
tacit_library(lexer FOLDERS . c tac asm GENERATED ${scanners} USES tacit_grammar)

file(GLOB lab_languages CONFIGURE_DEPENDS labs/*.l)
generate_scanners(scanners ${lab_languages})
tacit_library(lab_lexer FOLDERS labs GENERATED ${scanners} USES tacit_lexer tacit_lab_grammar)
