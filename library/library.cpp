#include "library/library.h"

#include <array>
#include <stdexcept>

#include "ast/check/check.h"
#include "ir/lower/lower.h"

namespace tacit::library {
namespace {

// clang-format off
constexpr std::string_view text =
#include "library/types.c.inc"
#include "library/runtime.c.inc"
#include "library/console.c.inc"
#include "library/ctype.c.inc"
#include "library/string.c.inc"
#include "library/printf.c.inc"
#include "library/scanf.c.inc"
#include "library/stdlib.c.inc"
#include "library/heap.c.inc"
#include "library/listings.c.inc"
;

constexpr std::string_view null_alone = "#undef NULL\n#define NULL ((void *)0)\n";

constexpr auto all_headers = std::to_array<lexer::Header>({
{"assert.h",
#include "library/headers/assert.h.inc"
},
{"limits.h",
#include "library/headers/limits.h.inc"
},
{"stdarg.h",
#include "library/headers/stdarg.h.inc"
},
{"stdbool.h",
#include "library/headers/stdbool.h.inc"
},
{"stddef.h",
#include "library/headers/stddef.h.inc"
},
{"stdint.h",
#include "library/headers/stdint.h.inc"
},
{"stdio.h",
#include "library/headers/stdio.h.inc"
},
{"stdlib.h",
#include "library/headers/stdlib.h.inc"
},
{"string.h", null_alone}, {"ctype.h", ""}, {"conio.h", ""}, {"math.h", ""}, {"float.h", ""},
{"malloc.h", ""}, {"memory.h", ""},
});
// clang-format on

}  // namespace

Library::Library() : sources_("library", text) {
  Diagnostics diagnostics;
  unit_ = lexer::read_source(*sources_.given().front(), ast::Dialect::library, {}, sources_,
                             diagnostics);
  ast::check({&unit_, 1}, nullptr, ast::Strictness::strict, diagnostics);
  if (!diagnostics.all().empty()) throw std::logic_error(diagnostics.render(Colour::off));
  code_ = ir::lower_library(unit_);
}

const Library& Library::get() {
  static const Library library;
  return library;
}

std::vector<std::string_view> Library::type_names() const {
  std::vector<std::string_view> names;
  for (const ast::Symbol& symbol : unit_.symbols) {
    if (symbol.kind == ast::SymbolKind::type_name) names.push_back(symbol.name);
  }
  return names;
}

std::span<const lexer::Header> headers() { return all_headers; }

}  // namespace tacit::library
