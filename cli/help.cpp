#include "cli/help.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace tacit::cli {
namespace {

// "-o", or nothing.
std::string short_flag(const Option& option) {
  return option.long_name() == option.names ? "" : fmt::format("-{}", option.names.back());
}

std::string usage_of(const Option& option) {
  const std::string letter = short_flag(option);
  return fmt::format("{}{}--{} {}", letter, letter.empty() ? "" : ", ", option.long_name(),
                     option.value);
}

std::string roff_text(std::string_view text) {
  std::string result = "\\&";  // so that a line cannot start a request
  for (const char c : text)
    result += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : std::string(1, c);
  return result;
}

std::string choices_of(const Option& option) {
  std::string words(option.value.find('|') != std::string_view::npos ? option.value
                                                                     : option.choices);
  std::vector<std::string> literal;
  std::replace(words.begin(), words.end(), '|', ' ');
  for (const std::string_view word : split(words, ' ')) {
    if (word == lower_case(word)) literal.emplace_back(word);  // FILE and SIGN stand for something
  }
  return joined(literal, " ");
}

// The words that the first operand may be, as in "count FILE WORD | longest FILE".
std::string first_operands_of(const Subcommand& command) {
  std::vector<std::string> words;
  for (const std::string_view form : split(command.operands, '|')) {
    const std::string_view word = trimmed(form).substr(0, trimmed(form).find(' '));
    if (word == lower_case(word) && !word.starts_with('-')) words.emplace_back(word);
  }
  return joined(words, " ");
}

// A branch of the script's `case`. Of the conditions that hold, the last decides.
std::string branch_for(const Subcommand& command) {
  std::string flags = "--help";
  std::string values;
  const auto offer = [](std::string_view condition, const std::string& words) {
    return words.empty() ? "" : fmt::format("      [[ {} ]] && words='{}'\n", condition, words);
  };
  for (const Option& option : command.options) {
    const std::string flag = fmt::format("--{}", option.long_name());
    flags += ' ' + flag;
    values += offer("$previous == " + flag, choices_of(option));
    if (const std::string letter = short_flag(option); !letter.empty()) {
      std::string joined_up;
      const std::string choices = choices_of(option);
      for (const std::string_view choice : split(choices, ' '))
        joined_up += fmt::format("{}{} ", letter, choice);
      values += offer(fmt::format("$current == {}*", letter), joined_up);
    }
  }
  return fmt::format("    {})\n{}{}{}      ;;\n", command.name,
                     offer("$COMP_CWORD == 2", first_operands_of(command)),
                     offer("$current == -*", flags), values);
}

}  // namespace

std::string version_of(const Tool& tool) {
  return fmt::format("{} {}\n", tool.name, TACIT_VERSION);
}

std::string help_of(const Tool& tool, const Subcommand& command) {
  std::string text = fmt::format("Usage: {} {} {} [options]\n\n{}.\n\nOptions:\n", tool.name,
                                 command.name, command.operands, command.summary);
  for (const Option& option : command.options) {
    text += fmt::format("  {:<28} {}\n", usage_of(option), option.help);
  }
  return text + fmt::format("\nExample:\n  {} {} {}\n", tool.name, command.name, command.example);
}

std::string help_of(const Tool& tool) {
  std::string text =
      fmt::format("{}\n\nUsage: {} COMMAND ...\n\nCommands:\n", tool.summary, tool.name);
  for (const Subcommand& command : tool.commands) {
    const bool is_default = tool.first_is_default && &command == &tool.commands.front();
    text += fmt::format("  {:<11} {}{}\n", command.name, command.summary,
                        is_default ? " (the default)" : "");
  }
  return text + fmt::format(
                    "\n'{0} COMMAND --help' lists a command's options, and '{0} --version' gives "
                    "the version.\n",
                    tool.name);
}

std::string man_page_of(const Tool& tool) {
  std::string text = fmt::format(
      ".TH {1} 1 \"\" \"Tacit {2}\" \"User Commands\"\n.SH NAME\n{0} \\- {3}\n.SH SYNOPSIS\n.B "
      "{0}\n.I COMMAND\n"
      "[options]\n.br\n.B {0}\n\\-\\-help | \\-\\-version | \\-\\-man\\-page | "
      "\\-\\-completion\n.SH COMMANDS\n",
      tool.name, upper_case(tool.name), TACIT_VERSION, tool.summary);
  for (const Subcommand& command : tool.commands) {
    text +=
        fmt::format(".SS {}\n{}.\n",
                    roff_text(fmt::format("{} {} {}", tool.name, command.name, command.operands)),
                    roff_text(command.summary));
    for (const Option& option : command.options) {
      text += fmt::format(".TP\n.B {}\n{}\n", roff_text(trimmed(usage_of(option))),
                          roff_text(option.help));
    }
    text +=
        fmt::format(".PP\nFor example:\n.IP\n{}\n",
                    roff_text(fmt::format("{} {} {}", tool.name, command.name, command.example)));
  }
  return text +
         ".SH EXIT STATUS\n.TP\n.B 0\nYes, or done.\n.TP\n.B 1\nNo: the program has errors, the "
         "input is rejected, "
         "the table has conflicts or faults, or the two differ.\n.TP\n.B 2\nIt could not be tried: "
         "bad usage, an "
         "unreadable file, a limit or a missing tool.\n.PP\n.B tacit run\npasses on the program's "
         "own code.\n"
         ".SH SEE ALSO\n.BR tacit (1),\n.BR tacit\\-lab (1).\nThe manual is installed in\n.IR "
         "share/doc/tacit ,\n"
         "and the samples in\n.IR share/tacit/samples .\n";
}

std::string completion_of(const Tool& tool) {
  std::vector<std::string> names;
  std::string branches;
  for (const Subcommand& command : tool.commands) {
    names.emplace_back(command.name);
    branches += branch_for(command);
  }
  return fmt::format(
      R"script(# Completion of {0} for bash. Where it offers no words, bash offers files.
_{0}() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}}
  local command=${{COMP_WORDS[1]}} words=
  # Bash splits --option=value into three words.
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD-2]}}
  [[ $current == = ]] && current=
  [[ ' {1} ' == *" $command "* ]] || command={2}
  case $command in
{3}  esac
  ((COMP_CWORD == 1)) && words='{1} --help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _{0} {0}
)script",
      tool.name, joined(names, " "), tool.first_is_default ? names.front() : "", branches);
}

}  // namespace tacit::cli
