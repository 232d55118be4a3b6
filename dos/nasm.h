// Making a .COM file with NASM.
#pragma once

#include <optional>
#include <string>

namespace tacit::dos {

struct Assembled {
  std::optional<std::string> image;  // none if NASM found errors
  std::string messages;
};

bool has_nasm();

Assembled assemble_file(const std::string& path);

// For text that Tacit wrote, so an error in it is thrown as a std::logic_error.
Assembled assemble_text(const std::string& text);

}  // namespace tacit::dos
