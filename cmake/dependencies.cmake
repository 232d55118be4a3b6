# Finds what the build needs, and names the Debian package of anything that is missing.

function(tacit_require found package)
  if(NOT ${found})
    message(FATAL_ERROR "Tacit needs the package ${package}; scripts/setup installs it.")
  endif()
endfunction()

find_package(FLEX 2.6)
tacit_require(FLEX_FOUND flex)
find_package(BISON 3.8)
tacit_require(BISON_FOUND bison)
find_package(fmt QUIET)
tacit_require(fmt_FOUND libfmt-dev)
find_package(Boost QUIET COMPONENTS program_options)
tacit_require(Boost_FOUND libboost-program-options-dev)
find_library(X86EMU_LIBRARY x86emu)
tacit_require(X86EMU_LIBRARY libx86emu-dev)

if(TACIT_TESTS)
  find_package(GTest QUIET)
  tacit_require(GTest_FOUND libgtest-dev)
endif()
