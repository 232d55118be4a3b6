# The settings that every target shares, and the helpers that the folders build themselves with.

add_library(tacit_settings INTERFACE)
target_include_directories(tacit_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_include_directories(tacit_settings SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(tacit_settings INTERFACE fmt::fmt)
if(TACIT_STRICT)
  # A designated initialiser leaves out fields on purpose, to take their defaults.
  # GCC 12 takes the unused bytes of a std::variant for uninitialised values, and the copy of a
  # small_vector for a read past its end.
  target_compile_options(tacit_settings INTERFACE
    -Wall -Wextra -Werror -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-stringop-overread>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  # GCC would clear each symbol of a bison parser with REP STOS, which takes a third of its time.
  target_compile_options(tacit_settings INTERFACE -mstringop-strategy=libcall)
endif()
if(TACIT_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(tacit_settings INTERFACE ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
  target_link_options(tacit_settings INTERFACE ${sanitizers})
endif()

if(TACIT_FUZZ)
  target_compile_options(tacit_settings INTERFACE -fsanitize=fuzzer-no-link)
endif()

# Nearly every file needs these, and reading them would take a third of the build.
set(common_headers
  <algorithm> <array> <charconv> <cmath> <cstdint> <deque> <functional> <map> <memory> <optional> <set>
  <span> <stdexcept> <string> <unordered_map> <unordered_set> <utility> <variant> <vector> <fmt/core.h>)

# Makes a target that holds precompiled headers, for the targets that are made after it in this
# folder and below.
macro(tacit_precompile name)
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
  add_library(${name} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  target_link_libraries(${name} PRIVATE tacit_settings)
  target_precompile_headers(${name} PRIVATE ${ARGN})
  set(precompiled ${name})
endmacro()
tacit_precompile(tacit_headers ${common_headers})

# Gives a target the .cpp files of the named folders, or else of this folder and all below it.
function(tacit_add_sources target)
  if(ARGN)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  endif()
  target_sources(${target} PRIVATE ${sources})
  # A folder is compiled as one unit, so that its headers and templates are worked through once.
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} unit)
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${unit})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TACIT_UNITY} UNITY_BUILD_MODE GROUP)
  target_precompile_headers(${target} REUSE_FROM ${precompiled})
endfunction()

# tacit_program(NAME FOLDERS folder... USES library...) makes the program NAME.
function(tacit_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;USES")
  add_executable(${name})
  tacit_add_sources(${name} ${arg_FOLDERS})
  target_link_libraries(${name} PRIVATE ${arg_USES})
endfunction()

# tacit_library(NAME [FOLDERS folder...] [GENERATED file...] [USES library...]) makes tacit_NAME.
function(tacit_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;GENERATED;USES")
  add_library(tacit_${name} STATIC ${arg_GENERATED})
  tacit_add_sources(tacit_${name} ${arg_FOLDERS})
  target_link_libraries(tacit_${name} PUBLIC tacit_settings ${arg_USES})
endfunction()

# Sets `variable` to the folder for what is generated from the current source folder.
function(tacit_generated_folder variable)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated/${folder})
  set(${variable} ${PROJECT_BINARY_DIR}/generated/${folder} PARENT_SCOPE)
endfunction()

# Turns a text file into a string literal, which C++ includes as "folder/file.inc".
function(tacit_embed file)
  tacit_generated_folder(generated)
  file(READ ${file} text)
  file(WRITE ${generated}/${file}.new "R\"embedded(${text})embedded\"\n")
  file(COPY_FILE ${generated}/${file}.new ${generated}/${file}.inc ONLY_IF_DIFFERENT)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endfunction()
