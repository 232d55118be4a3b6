#include "library/library.h"

#include <stdexcept>

#include "ast/check.h"
#include "ir/lower.h"
#include "lexer/readers.h"

namespace tacit::library {
namespace {

constexpr std::string_view text =
#include "library/console.c.inc"
#include "library/printf.c.inc"
#include "library/runtime.c.inc"
    ;

}  // namespace

Library::Library() : file_("library", text) {
  Diagnostics diagnostics;
  unit_ = lexer::read_source(file_, diagnostics);
  ast::check(unit_, ast::Dialect::library, nullptr, diagnostics);
  if (diagnostics.has_errors()) throw std::logic_error(diagnostics.render(Colour::off));
}

ir::Program Library::code() const { return ir::lower_library(unit_); }

}  // namespace tacit::library
