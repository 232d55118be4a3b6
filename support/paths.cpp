#include "support/paths.h"

#include <filesystem>

#include "support/text.h"

namespace tacit {

namespace fs = std::filesystem;

std::string folder_of(const std::string& path) { return fs::path(path).parent_path(); }
std::string name_of_file(const std::string& path) { return fs::path(path).filename(); }

std::string stem_of(const std::string& path) { return fs::path(path).stem(); }

std::string extension_of(const std::string& path) {
  return lower_case(fs::path(path).extension().string());
}

}  // namespace tacit
