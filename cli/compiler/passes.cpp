// The options that turn a pass off, show what it did, and time it.
#include <fmt/core.h>

#include "cli/compiler/commands.h"

namespace tacit::cli {
namespace {

opt::PassId pass_named(std::string_view option, const std::string& given) {
  std::vector<std::string> names;
  for (const opt::PassId id : IdRange<opt::PassId>{opt::pass_count()}) {
    if (names.emplace_back(opt::option_name_of(id)) == given) return id;
  }
  refuse_choice(option, given, names);
}

}  // namespace

std::vector<Option> with_pass_options(std::vector<Option> own) {
  own.insert(own.end(), {{"disable-pass", "NAME", "leave out a pass of the optimiser"},
                         {"print-after", "NAME", "show the code each time a pass changes it"},
                         {"time-passes", "", "list the passes, with the time that each took"}});
  return with_source_options(std::move(own));
}

std::optional<opt::PassControls> given_pass_controls(const Arguments& arguments) {
  if (!arguments.has("disable-pass") && !arguments.has("print-after") &&
      !arguments.has("time-passes"))
    return std::nullopt;
  opt::PassControls controls;
  for (const std::string& name : arguments.values("disable-pass"))
    controls.passes[pass_named("--disable-pass", name)].is_disabled = true;
  for (const std::string& name : arguments.values("print-after"))
    controls.passes[pass_named("--print-after", name)].is_printed = true;
  return controls;
}

void print_pass_report(const opt::PassControls& controls, bool with_times) {
  fmt::print(stderr, "{}", controls.printed);
  if (!with_times) return;
  fmt::print(stderr, "{:<24}{:>8}{:>9}{:>10}\n", "pass", "runs", "changes", "ms");
  for (const opt::PassId id : controls.passes.ids()) {
    const opt::PassControl& pass = controls.passes[id];
    fmt::print(stderr, "{:<24}{:>8}{:>9}{:>10.2f}\n", opt::option_name_of(id), pass.runs,
               pass.changes, std::chrono::duration<double, std::milli>(pass.time).count());
  }
}

}  // namespace tacit::cli
