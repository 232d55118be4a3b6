cmake_minimum_required(VERSION 3.25)
project(Tacit VERSION 0.1.0 LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

option(TACIT_TESTS "Build the tests, which need GoogleTest" OFF)
option(TACIT_STRICT "Turn warnings into errors" OFF)
option(TACIT_SANITIZE "Add the address and undefined-behaviour sanitizers" OFF)
option(TACIT_FUZZ "Build the libFuzzer targets, which need Clang" OFF)

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

foreach(folder support host report ast ir x86 grammar lexer library opt codegen dos driver labs cli)
  add_subdirectory(${folder})
endforeach()

include(cmake/install.cmake)

if(TACIT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(TACIT_TESTS OR TACIT_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
