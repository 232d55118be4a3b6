#include "tests/helpers/project.h"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "host/files.h"

namespace tacit::test {

std::string project_path(const std::string& relative) { return TACIT_SOURCE_FOLDER "/" + relative; }

std::string project_text(const std::string& relative) { return read_file(project_path(relative)); }

std::vector<std::string> project_files(const std::string& folder,
                                       const std::vector<std::string>& extensions) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(project_path(folder))) {
    if (std::count(extensions.begin(), extensions.end(), entry.path().extension()) > 0) {
      names.push_back(entry.path().lexically_relative(project_path(folder)));
    }
  }
  if (names.empty()) throw std::runtime_error(folder + " has none of the files that a test needs");
  std::sort(names.begin(), names.end());
  return names;
}

std::string input_of_sample(const std::string& name) {
  const std::string path = project_path("tests/samples/input/" + stem_of(name) + ".in");
  return file_exists(path) ? read_file(path) : "";
}

std::string built_path(const std::string& program) { return TACIT_BINARY_FOLDER "/" + program; }

CommandResult run_built(std::vector<std::string> words, const std::string& folder,
                        const std::string& input) {
  words.front() = built_path(words.front());
  return run_command({.arguments = std::move(words), .folder = folder, .input = input});
}

}  // namespace tacit::test
