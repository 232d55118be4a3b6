// The manual is held to the programs: the commands that it shows are run, and its links followed.
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

#include "host/files.h"
#include "support/text.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

struct Example {
  std::string command;
  std::vector<std::string_view> output;
};

// Within a fence, a command starts with "$ ", and what follows is its output.
std::vector<Example> examples_in(std::string_view page) {
  std::vector<Example> examples;
  bool is_in_example = false;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with("```")) {
      is_in_example = false;
    } else if (line.starts_with("$ ")) {
      examples.push_back({std::string(line.substr(2))});
      is_in_example = true;
    } else if (is_in_example) {
      examples.back().output.push_back(line);
    }
  }
  return examples;
}

// A line that is just "…" stands for any number of lines.
bool matches(std::span<const std::string_view> shown, std::span<const std::string_view> found) {
  if (shown.empty()) return found.empty();
  if (shown.front() == "…")
    return matches(shown.subspan(1), found) || (!found.empty() && matches(shown, found.subspan(1)));
  return !found.empty() && shown.front() == found.front() &&
         matches(shown.subspan(1), found.subspan(1));
}

// In a folder of its own, which has the samples, and with the programs on the path.
class Terminal {
 public:
  Terminal() {
    std::filesystem::create_directory_symlink(project_path("samples"), folder_.file("samples"));
  }

  CommandResult run(const std::string& command) const {
    return run_command({.arguments = {"bash", "-c", "exec 2>&1; " + command},
                        .folder = folder_.path(),
                        .environment = {"PATH=" + built_path("") + ':' + std::getenv("PATH")}});
  }

 private:
  ScratchFolder folder_;
};

std::vector<std::string> pages() {
  std::vector<std::string> all{"README.md"};
  for (const std::string& name : project_files("docs", {".md"})) all.push_back("docs/" + name);
  return all;
}

TEST(Manual, EveryCommandPrintsWhatIsShown) {
  std::size_t count = 0;
  for (const std::string& path : pages()) {
    const std::string page = project_text(path);
    const Terminal terminal;
    for (const auto& [command, shown] : examples_in(page)) {
      const CommandResult result = terminal.run(command);
      const std::string output = without_returns(result.output);
      std::vector<std::string_view> found = split(output, '\n');
      if (!found.empty() && found.back().empty()) found.pop_back();
      EXPECT_TRUE(matches(shown, found)) << path << ": " << command << '\n' << output;
      EXPECT_LT(result.exit_code.value_or(2), 2) << path << ": " << command;
      ++count;
    }
  }
  EXPECT_GT(count, 30);
}

TEST(Manual, EveryLinkLeadsToAFile) {
  for (const std::string& path : pages()) {
    const std::string page = project_text(path);
    for (std::size_t at = page.find("]("); at != std::string::npos; at = page.find("](", at + 1)) {
      const std::string target = page.substr(at + 2, page.find_first_of("#)", at) - at - 2);
      EXPECT_TRUE(file_exists(folder_of(project_path(path)) + '/' + target))
          << path << ": " << target;
    }
  }
}

TEST(Help, ASlipGetsASuggestion) {
  const auto suggests = [](const std::vector<std::string>& words, const std::string& meant) {
    const CommandResult result = run_built(words);
    return result.exit_code == 2 && result.errors.ends_with("did you mean '" + meant + "'?\n");
  };
  EXPECT_TRUE(suggests({"tacit", "exlpore", "a.src"}, "explore"));
  EXPECT_TRUE(suggests({"tacit", "--verison"}, "--version"));
  EXPECT_TRUE(suggests({"tacit", "run", "a.src", "--stast"}, "--stats"));
  EXPECT_TRUE(suggests({"tacit-lab", "automaton", "--regex", "a", "--format", "htlm"}, "html"));
}

TEST(Svg, IsAGraphAloneOrNamesThePackage) {
  const CommandResult drawn =
      run_built({"tacit-lab", "automaton", "--regex", "a<b", "--format", "svg"});
  EXPECT_TRUE(drawn.output.starts_with("<?xml") &&
              drawn.output.find(">&lt;</text>") != std::string::npos)
      << drawn.output;
  const CommandResult lacking = run_command(
      {.arguments = {built_path("tacit-lab"), "automaton", "--regex", "a", "--format", "svg"},
       .environment = {"PATH=/nonexistent"}});
  EXPECT_EQ(lacking.exit_code, 2);
  EXPECT_NE(lacking.errors.find("graphviz"), std::string::npos);
}

}  // namespace
}  // namespace tacit::test
