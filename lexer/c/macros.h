// Macros and their expansion. Private to the preprocessor.
#pragma once

#include <bitset>
#include <span>
#include <unordered_map>

#include "grammar/c/token.h"
#include "support/diagnostics.h"
#include "support/sources.h"
#include "support/text.h"

namespace tacit::lexer {

using grammar::SourceKind;
using grammar::SourceToken;
using Tokens = std::vector<SourceToken>;
using TokenSpan = std::span<const SourceToken>;

// Thrown to give up on the file.
struct Runaway {
  Location where;
  std::string message;
};

// To the preprocessor, a keyword is a name like any other.
inline bool is_word(const SourceToken& token) {
  return token.kind == SourceKind::NAME || grammar::is_keyword(token.kind);
}

std::string spelling_of(TokenSpan tokens);

class Macros {
 public:
  Macros(Sources& sources, Diagnostics& diagnostics)
      : sources_(sources), diagnostics_(diagnostics) {}

  void define(const SourceToken& name, TokenSpan rest);
  void undefine(std::string_view name) { macros_.erase(name); }
  bool is_defined(std::string_view name) const {
    return macros_.contains(name) || name == "__LINE__" || name == "__FILE__";
  }

  // Adds the text to `out`, with every macro replaced.
  void expand(TokenSpan text, Tokens& out);

  // What #line has made of __LINE__ and __FILE__.
  struct Numbering {
    std::int64_t line_shift = 0;
    std::string_view quoted_name;
  } numbering;

 private:
  struct Macro {
    Location where;
    bool takes_arguments = false;
    bool is_variadic = false;
    std::vector<std::string_view> parameters;
    TokenSpan body;
    bool is_expanding = false;

    std::optional<std::size_t> parameter(const SourceToken& token) const;
  };
  class Input;

  static TokenSpan read_parameters(Macro& macro, TokenSpan rest);
  bool replace(SourceToken& name, Input& input);
  std::vector<Tokens> take_arguments(const Macro& macro, SourceToken& name, Input& input);
  Tokens substituted(const Macro& macro, const std::vector<Tokens>& arguments, Location where);
  SourceToken as_string(TokenSpan argument, Location where);
  SourceToken pasted(const SourceToken& left, const SourceToken& right, Location where);
  void spend(std::size_t tokens, Location where);

  Sources& sources_;
  Diagnostics& diagnostics_;
  std::unordered_map<std::string_view, Macro> macros_;
  std::bitset<fingerprint_count> may_be_macro_;
  std::size_t tokens_made_ = 0;
  std::size_t depth_ = 0;
};

// The value of the expanded condition of an #if. `where` is the directive.
bool condition_holds(TokenSpan condition, Location where);

}  // namespace tacit::lexer
