// What every command shares: its options are a table, from which come its parsing and its help.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tacit::cli {

// `tacit run` passes on the program's own code, so any value may occur.
enum class ExitCode : int { yes = 0, no = 1, not_tried = 2 };

// Thrown once diagnostics have said why the command cannot go on.
struct AlreadyReported {};

struct Option {
  std::string_view names;  // "output,o" for --output and -o
  std::string_view value;  // what the help calls it; empty for a flag
  std::string_view help;
  std::string_view choices;  // with spaces between, unless the value lists them as a|b

  std::string_view long_name() const { return names.substr(0, names.find(',')); }
};

template <class T>
struct Choice {
  std::string_view name;
  T meaning;
};

[[noreturn]] void refuse_choice(std::string_view what, const std::string& given,
                                const std::vector<std::string>& names);

template <class T, std::size_t count>
T chosen(std::string_view what, const std::string& given,
         const std::array<Choice<T>, count>& choices) {
  std::vector<std::string> names;
  for (const auto& [name, meaning] : choices) {
    if (name == given) return meaning;
    names.emplace_back(name);
  }
  refuse_choice(what, given, names);
}

// Mistakes are thrown as Failures. Of an option that is given twice, the last value counts.
class Arguments {
 public:
  bool has(const std::string& option) const { return options.contains(option); }
  std::vector<std::string> values(const std::string& option) const;
  std::optional<std::string> value(const std::string& option) const;
  std::optional<std::int64_t> number(const std::string& option, std::int64_t least,
                                     std::int64_t most) const;

  template <class T, std::size_t count>
  std::optional<T> choice(const std::string& option,
                          const std::array<Choice<T>, count>& choices) const {
    const std::optional<std::string> given = value(option);
    return given ? std::optional(chosen("--" + option, *given, choices)) : std::nullopt;
  }

  std::string command;  // such as "tacit run"
  std::vector<std::string> operands;
  std::size_t operands_before_dashes = SIZE_MAX;  // if -- was given
  std::map<std::string, std::vector<std::string>> options;
};

// In decimal, or in hexadecimal after 0x. `what` names it in the Failure for anything else.
std::int64_t parse_number(std::string_view text, std::int64_t least, std::int64_t most,
                          std::string_view what);

struct Subcommand {
  std::string_view name;
  std::string_view operands;  // for the help
  std::size_t least_operands;
  std::size_t most_operands;
  std::string_view summary;
  std::vector<Option> options;
  std::string_view example;
  ExitCode (*run)(const Arguments&);
  bool takes_expressions = false;  // so that -5 and -a are operands
};

struct Tool {
  std::string_view name;
  std::string_view summary;
  std::vector<Subcommand> commands;
  std::string_view elsewhere;  // said of a command that is like none of these
  bool first_is_default = false;
};

// All of `main`: runs the command that the words name, and reports whatever it throws.
int run_tool(const Tool& tool, std::span<char*> words);

}  // namespace tacit::cli
