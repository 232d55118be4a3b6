// All that describes the commands is made from their tables of options.
#pragma once

#include "cli/command_line.h"

namespace tacit::cli {

constexpr Option help_option{"help,h", "", "show this help"};

std::string version_of(const Tool& tool);
std::string help_of(const Tool& tool);
std::string help_of(const Tool& tool, const Subcommand& command);
std::string man_page_of(const Tool& tool);
std::string completion_of(const Tool& tool);  // a script for bash

}  // namespace tacit::cli
