// Hands tokens to the source parser. C cannot be parsed without knowing which names are types:
// `a * b;` declares b if a is one. So the parser tells the feed of each declaration, and the feed
// marks the type names.
#pragma once

#include <bitset>
#include <span>
#include <unordered_map>

#include "grammar/c/token.h"
#include "support/text.h"

namespace tacit::grammar {

struct SyntaxError {
  std::size_t position;  // of the token that did not fit
  std::vector<std::string> expected;
};

class SourceFeed {
 public:
  // The last token is the end of the file.
  SourceFeed(std::span<const SourceToken> tokens, std::span<const std::string_view> type_names,
             ast::Unit& unit);

  std::pair<SourceParser::token_kind_type, const ast::Word*> next();

  void declare_last(const ast::Declaration& declaration);
  // The parser has read the opening brace by now, so the parameters go in the body's scope.
  void open_function(const ast::Declaration& header);

  void syntax_error(std::vector<std::string> expected);
  void skipped(Location text);
  const std::vector<SyntaxError>& errors() const { return errors_; }

 private:
  void declare(std::string_view name, bool is_type);
  void close_scope();
  bool names_a_type() const;
  SourceParser::token_kind_type kind_before(std::size_t distance) const;

  std::span<const SourceToken> tokens_;
  ast::Unit& unit_;
  std::size_t position_ = 0;  // of the token last handed over
  bool has_started_ = false;
  // For each name that was ever a type, whether it is one in each scope that declares it.
  std::unordered_map<std::string_view, std::vector<bool>> meanings_;
  std::bitset<fingerprint_count> may_be_type_;
  struct Scope {
    bool holds_members = false;
    std::vector<std::string_view> names;
  };
  std::vector<Scope> scopes_{1};
  std::vector<SyntaxError> errors_;
};

}  // namespace tacit::grammar
