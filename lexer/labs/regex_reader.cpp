#include "lexer/labs/regex_reader.h"

#include <fmt/core.h>

#include "lexer/labs/scanners.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

using grammar::RegexKind;
using grammar::RegexToken;

void settle_pluses(std::vector<RegexToken>& tokens, Plus plus, Diagnostics& diagnostics) {
  bool is_settled = std::any_of(tokens.begin(), tokens.end(), [](const RegexToken& token) {
    return token.kind == RegexKind::BAR || token.kind == RegexKind::CLASS;
  });
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (tokens[i].where.text() != "+") continue;
    const auto next = tokens[i + 1].kind;
    if (plus == Plus::unites) {
      tokens[i].kind = RegexKind::BAR;
      if (i == 0 || next == RegexKind::CLOSE || next == RegexKind::YYEOF)
        diagnostics.error(tokens[i].where, "a union needs two sides").hint = "^+ is one or more";
    } else if (next != RegexKind::CLOSE && next != RegexKind::YYEOF &&
               !std::exchange(is_settled, true)) {
      diagnostics.note(tokens[i].where, "'+' is taken as one or more; --plus union makes it or");
    }
  }
}

// A sign such as $ that is a whole alternative is often meant as the empty word.
void settle_epsilons(std::vector<RegexToken>& tokens, std::string_view sign,
                     Diagnostics& diagnostics) {
  bool is_settled = !sign.empty();
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    auto& [kind, where] = tokens[i];
    if (kind != RegexKind::SYMBOL) continue;
    if (!sign.empty() && sign != "none" &&
        where.file->text().substr(where.begin).starts_with(sign)) {
      kind = RegexKind::EPSILON;
      where.end = where.begin + std::uint32_t(sign.size());
      while (i + 2 < tokens.size() && tokens[i + 1].where.begin < tokens[i].where.end)
        tokens.erase(tokens.begin() + std::ptrdiff_t(i) + 1);
    } else if (is_among(where.text(), "$ # & ! @ ~") &&
               (tokens[i + 1].kind == RegexKind::BAR ||
                (i > 0 && tokens[i - 1].kind == RegexKind::BAR)) &&
               !std::exchange(is_settled, true)) {
      diagnostics.note(
          where, fmt::format("'{0}' is taken as a symbol; --epsilon '{0}' makes it the empty word",
                             where.text()));
    }
  }
}

}  // namespace

std::optional<grammar::Regex> read_regex(Location text, Plus plus, std::string_view epsilon,
                                         Diagnostics& diagnostics) {
  std::vector<RegexToken> tokens = scan_regex(text, diagnostics);
  settle_pluses(tokens, plus, diagnostics);
  settle_epsilons(tokens, epsilon, diagnostics);
  for (const std::string_view sign : {"eps", "a,b", "0,1", "a/b", "0/1"}) {
    if (const std::size_t at = text.text().find(sign);
        at != std::string_view::npos && !epsilon.starts_with(sign) &&
        text.text().find("\\") == std::string_view::npos)
      diagnostics.note(
          {text.file, static_cast<std::uint32_t>(text.begin + at), text.end},
          fmt::format("'{}' is taken as three symbols in a row; ε is the empty word, and | is or",
                      sign));
  }
  grammar::Regex regex;
  grammar::RegexTokens unread{{tokens}};
  if (!diagnostics.has_errors()) grammar::RegexParser(unread, regex, diagnostics).parse();
  if (!diagnostics.has_errors() && regex.depths[regex.root] > grammar::regex_depth_limit) {
    diagnostics.error(tokens.front().where,
                      fmt::format("this nests more than {} deep", grammar::regex_depth_limit));
  }
  return diagnostics.has_errors() ? std::nullopt : std::optional(std::move(regex));
}

}  // namespace tacit::lexer
