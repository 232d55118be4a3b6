// What the flex scanners share. A scanner's only state is a Scan, so any number can run at once.
#pragma once

#include <memory>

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
  void add_end(Kind kind) {
    tokens.push_back(
        {kind, tokens.empty() ? match.just_after() : tokens.back().where.just_after()});
  }
  // Points at the first `length` bytes of the match.
  Diagnostic& error(std::uint32_t length, std::string message) {
    return diagnostics.error({match.file, match.begin, match.begin + length}, std::move(message));
  }
};

// Runs a flex scanner that needs no Scan, given by its functions, and passes on what it returns.
auto run_on(std::string_view text, auto create, auto give_text, auto lex, auto destroy) {
  void* scanner = nullptr;
  create(&scanner);
  const std::unique_ptr<void, decltype(destroy)> owner(scanner, destroy);
  give_text(text.data(), static_cast<int>(text.size()), scanner);
  return lex(scanner);
}

// The same for one that fills a Scan.
void run_scanner(auto& scan, Location text, auto create, auto give_text, auto lex, auto destroy) {
  void* scanner = nullptr;
  scan.match = {text.file, text.begin, text.begin};
  create(&scan, &scanner);
  give_text(text.text().data(), static_cast<int>(text.text().size()), scanner);
  lex(scanner);
  destroy(scanner);
}

}  // namespace tacit::lexer
