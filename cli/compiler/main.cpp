#include "cli/compiler/commands.h"
#include "host/large_pages.h"

int main(int count, char** words) {
  using namespace tacit::cli;
  tacit::prefer_large_pages();
  return run_tool(
      {"tacit",
       "Tacit, an optimising compiler for the Intel 8086.",
       {compile_command(), build_command(), run_command(), debug_command(), explore_command()},
       "automata, grammars and tables are in 'tacit-lab'",
       true},
      {words, static_cast<std::size_t>(count)});
}
