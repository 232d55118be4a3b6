# Without libFuzzer there is no main, so an ordinary test build only compiles the targets.
if(TACIT_FUZZ)
  add_executable(fuzz fuzz.cpp)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzz OBJECT fuzz.cpp)
endif()
target_link_libraries(fuzz PRIVATE tacit_driver tacit_labs)
