#include "driver/front_end.h"

#include "ast/check.h"
#include "ir/lower.h"
#include "ir/verifier.h"
#include "lexer/readers.h"
#include "support/files.h"

namespace tacit::driver {

Language language_of(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".c" || extension == ".h") return Language::c;
  return extension == ".tac" ? Language::tac : Language::script;
}

ast::Unit checked_tree(const SourceFile& file, Language language, const library::Library& library,
                       Diagnostics& diagnostics) {
  ast::Unit unit = lexer::read_source(file, diagnostics);
  ast::check(unit, language == Language::c ? ast::Dialect::c : ast::Dialect::script,
             &library.declarations(), diagnostics);
  return unit;
}

std::optional<ir::Program> translate(const SourceFile& file, Language language,
                                     Diagnostics& diagnostics) {
  const library::Library library;
  ir::Program program;
  if (language == Language::tac) {
    program = ir::listing::resolve(lexer::read_tac(file, diagnostics), library.code(), diagnostics);
  } else if (const ast::Unit unit = checked_tree(file, language, library, diagnostics);
             !diagnostics.has_errors()) {
    program = ir::lower(unit, library.code());
  }
  if (diagnostics.has_errors()) return std::nullopt;
  for (const ir::Function& function : program.functions)
    ir::verify(program, function, "the front end");
  return program;
}

}  // namespace tacit::driver
