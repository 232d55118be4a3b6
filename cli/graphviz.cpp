#include "cli/graphviz.h"

#include <fmt/core.h>

#include "host/process.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::cli {
namespace {

std::string run_dot(std::string dot, int seconds) {
  const CommandResult result = run_command({.arguments = {"dot", "-Tsvg"},
                                            .package = "graphviz",
                                            .input = std::move(dot),
                                            .time_limit_seconds = seconds});
  if (!result.exit_code) throw Failure(fmt::format("Graphviz took more than {} seconds", seconds));
  if (result.exit_code != 0 || result.output.find("<svg") == std::string::npos) {
    throw Failure(fmt::format("Graphviz failed: {}", trimmed(result.errors).substr(0, 200)));
  }
  return result.output;
}

}  // namespace

report::Graphviz installed_graphviz() {
  return {.is_present = static_cast<bool>(find_program("dot")), .lay_out = run_dot};
}

}  // namespace tacit::cli
