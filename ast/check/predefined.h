// Constants that need no header, and give way to a program's own definitions.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "ast/tree/tree.h"

namespace tacit::ast {

struct Predefined {
  std::string_view name;
  std::int32_t value;
  bool is_pointer = false;
};

std::optional<Predefined> predefined_constant(std::string_view name, Dialect dialect);

// Why a function that other compilers have is not there. Empty if it is not known.
std::string_view why_missing(std::string_view function);

}  // namespace tacit::ast
