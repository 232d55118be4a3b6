#include "driver/library/library.h"

#include <array>
#include <stdexcept>

#include "driver/library/index.h"
#include "support/text.h"

namespace tacit::library {
namespace {

// clang-format off
constexpr std::string_view whole_text =
#include "library/types.c.inc"
#include "library/runtime.c.inc"
#include "library/system.c.inc"
#include "library/console.c.inc"
#include "library/ctype.c.inc"
#include "library/string.c.inc"
#include "library/printf.c.inc"
#include "library/scanf.c.inc"
#include "library/stdlib.c.inc"
#include "library/heap.c.inc"
#include "library/files.c.inc"
#include "library/conio.c.inc"
#include "library/time.c.inc"
#include "library/extras.c.inc"
#include "library/floating.c.inc"
#include "library/decimal.c.inc"
#include "library/math.c.inc"
#include "library/listings.c.inc"
;

constexpr std::string_view null_alone = "#undef NULL\n#define NULL ((void *)0)\n";

constexpr auto all_headers = std::to_array<lexer::Header>({
{"assert.h",
#include "library/headers/assert.h.inc"
},
{"errno.h",
#include "library/headers/errno.h.inc"
},
{"time.h",
#include "library/headers/time.h.inc"
},
{"float.h",
#include "library/headers/float.h.inc"
},
{"math.h",
#include "library/headers/math.h.inc"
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
{"string.h", null_alone}, {"ctype.h", ""}, {"conio.h", ""}, 
{"alloc.h", ""}, {"dos.h", ""}, {"io.h", ""}, {"process.h", ""}, {"strings.h", ""}, {"unistd.h", ""},
{"inttypes.h", "#include <stdint.h>\n"}, {"malloc.h", ""}, {"memory.h", ""},
});
// clang-format on

}  // namespace

Library::Library() {
  const Index index = index_of_text(whole_text);
  unit_ = read(index.declarations);
  checker_.emplace(unit_, diagnostics_);
  expect_no_diagnostics();
  for (const auto& [name, text, purpose] : index.definitions)
    functions_[name] = {nullptr, text, purpose};
  for (const ast::Symbol& symbol : unit_.symbols) {
    if (symbol.kind == ast::SymbolKind::type_name) surroundings_.type_names.push_back(symbol.name);
    if (symbol.kind == ast::SymbolKind::function) functions_[symbol.name].symbol = &symbol;
  }
}

ast::Unit Library::read(std::string_view text) {
  return lexer::read_source(sources_.add_included("library", text), ast::Dialect::library,
                            surroundings_, sources_, diagnostics_);
}

// A script may have variables of these names.
std::vector<std::string_view> Library::type_names(ast::Dialect dialect) const {
  std::vector<std::string_view> names = surroundings_.type_names;
  if (dialect == ast::Dialect::script)
    std::erase_if(names,
                  [](std::string_view name) { return is_among(name, "time_t clock_t fpos_t"); });
  return names;
}

void Library::expect_no_diagnostics() const {
  if (!diagnostics_.all().empty()) throw std::logic_error(diagnostics_.render(Colour::off));
}

const ast::Symbol* Library::find_function(std::string_view name) const {
  const auto found = functions_.find(name);
  return found != functions_.end() ? found->second.symbol : nullptr;
}

const ast::Stmt* Library::definition_of(const ast::Symbol& function) {
  Entry& entry = functions_.at(function.name);
  if (entry.definition != nullptr || entry.text.empty()) return entry.definition;
  bodies_.push_back(read(entry.text));
  expect_no_diagnostics();
  ast::Stmt* definition = bodies_.back().items.front();
  checker_.value().check_more(*definition);
  expect_no_diagnostics();
  entry.definition = definition;
  return definition;
}

std::span<const lexer::Header> headers() { return all_headers; }

}  // namespace tacit::library
