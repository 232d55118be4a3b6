// What the flex scanners share. A scanner's only state is a Scan, so any number can run at once.
#pragma once

#include <string>
#include <vector>

#include "grammar/parsing.h"
#include "support/diagnostics.h"

namespace tacit::lexer {

// Says what is wrong with a character that starts no token.
void report_stray(Location character, Diagnostics& diagnostics);

template <class Kind>
struct Scan {
  Diagnostics& diagnostics;
  Location match;  // of the rule that is running
  std::vector<grammar::Token<Kind>> tokens;

  void advance(std::size_t length) {
    match.begin = match.end;
    match.end += static_cast<std::uint32_t>(length);
  }
  void add(Kind kind) { tokens.push_back({kind, match}); }
  // Points at the first `length` bytes of the match.
  Diagnostic& error(std::uint32_t length, std::string message) {
    return diagnostics.error({match.file, match.begin, match.begin + length}, std::move(message));
  }
};

// Runs a flex scanner, given by its functions, over the whole file.
void run_scanner(auto& scan, const SourceFile& file, auto create, auto give_text, auto lex,
                 auto destroy) {
  void* scanner = nullptr;
  create(&scan, &scanner);
  give_text(file.text().data(), static_cast<int>(file.text().size()), scanner);
  lex(scanner);
  destroy(scanner);
}

}  // namespace tacit::lexer
