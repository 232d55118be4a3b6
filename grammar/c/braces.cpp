// A parser notices a missing } only at the end of the file. The indentation shows where it belongs:
// before the first line that has come back out to the line that opened it.
#include <algorithm>

#include "grammar/c/recovery.h"

namespace tacit::grammar {
namespace {

constexpr std::ptrdiff_t most_missing = 20;

std::size_t indentation_at(Location where) {
  std::size_t width = 0;
  for (const char c : where.file->text_of(where.line())) {
    if (c != ' ' && c != '\t') break;
    width += c == '\t' ? 8 - width % 8 : 1;
  }
  return width;
}

struct OpenBrace {
  Location where;
  std::size_t indentation;
  bool has_indented_line = false;
};

}  // namespace

void close_braces(std::vector<SourceToken>& tokens, Diagnostics& diagnostics) {
  std::ptrdiff_t missing = 0;
  for (const SourceToken& token : tokens)
    missing += token.kind == SourceKind::OPEN_CURLY    ? 1
               : token.kind == SourceKind::CLOSE_CURLY ? -1
                                                       : 0;
  const auto is_unreadable = [](const SourceToken& token) {
    return token.kind == SourceKind::UNREADABLE;
  };
  if (missing <= 0 || missing > most_missing ||
      std::any_of(tokens.begin(), tokens.end(), is_unreadable))
    return;

  std::vector<OpenBrace> open;
  std::size_t indentation = 0;  // of the line on which the statement at hand began
  for (std::size_t i = 0; i + 1 < tokens.size() && missing > 0; ++i) {
    const SourceToken token = tokens[i];
    const auto before = i > 0 ? tokens[i - 1].kind : SourceKind::SEMICOLON;
    const bool starts_statement = before == SourceKind::SEMICOLON ||
                                  before == SourceKind::OPEN_CURLY ||
                                  before == SourceKind::CLOSE_CURLY || before == SourceKind::COLON;
    const bool is_label = token.kind == SourceKind::CASE || token.kind == SourceKind::DEFAULT ||
                          tokens[i + 1].kind == SourceKind::COLON;
    if (token.gap == Gap::line && starts_statement) indentation = indentation_at(token.where);
    if (token.gap == Gap::line && starts_statement && !is_label && !open.empty()) {
      OpenBrace& last = open.back();
      const bool is_outside = token.kind == SourceKind::CLOSE_CURLY
                                  ? indentation < last.indentation
                                  : indentation <= last.indentation;
      if (is_outside && last.has_indented_line) {
        const Location gap = tokens[i - 1].where.just_after();
        diagnostics.error(gap, "expected '}' here, to judge by the indentation").note =
            Note{last.where, "this '{' is never closed"};
        tokens.insert(tokens.begin() + std::ptrdiff_t(i), {{"}", gap}, SourceKind::CLOSE_CURLY});
        open.pop_back();
        --missing;
        continue;
      }
      last.has_indented_line = last.has_indented_line || indentation > last.indentation;
    }
    if (token.kind == SourceKind::OPEN_CURLY) open.push_back({token.where, indentation});
    if (token.kind == SourceKind::CLOSE_CURLY && !open.empty()) open.pop_back();
  }
}

}  // namespace tacit::grammar
