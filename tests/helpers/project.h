// The project's own files and programs, wherever it was built.
#pragma once

#include <string>
#include <vector>

#include "host/process.h"

namespace tacit::test {

std::string project_path(const std::string& relative);
// Both throw if there is no such file, so that no test passes for want of its input.
std::string project_text(const std::string& relative);
// The paths below a folder, at any depth, of the files that have one of the extensions, in order.
std::vector<std::string> project_files(const std::string& folder,
                                       const std::vector<std::string>& extensions);
// What a sample is given to read; most take nothing.
std::string input_of_sample(const std::string& name);

std::string built_path(const std::string& program);
// Runs a program from the build's bin folder. The first word is its name.
CommandResult run_built(std::vector<std::string> words, const std::string& folder = "",
                        const std::string& input = "");

}  // namespace tacit::test
