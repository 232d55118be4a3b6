// The parts of a path. No file is looked at.
#pragma once

#include <string>

namespace tacit {

// For "dir/Prog.SRC" these give "dir", "Prog.SRC", "Prog" and ".src".
std::string folder_of(const std::string& path);
std::string name_of_file(const std::string& path);
std::string stem_of(const std::string& path);
std::string extension_of(const std::string& path);

}  // namespace tacit
