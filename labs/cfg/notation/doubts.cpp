// Any word with no rules is a terminal, so a slip or an unknown notation would pass unseen. These
// are the bare words that look most like one. Each kind is noted once.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "labs/cfg/notation/informal.h"
#include "support/encoding.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

// <Term> beside <term>.
std::optional<std::string> nonterminal_like(const std::string& name,
                                            const std::set<std::string>& nonterminals) {
  const auto folded = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '_' || c == '-'; });
    return lower_case(text);
  };
  if (name.size() < 3 || !name.starts_with('<') || !name.ends_with('>')) return std::nullopt;
  const auto found =
      std::find_if(nonterminals.begin(), nonterminals.end(),
                   [&](const std::string& other) { return folded(other) == folded(name); });
  return found != nonterminals.end() ? std::optional(*found) : std::nullopt;
}

bool looks_like_range(std::string_view name) {
  return name.size() == 3 && name[1] == '-' && std::isalnum(name[0] & 0x7F) != 0 &&
         name[0] < name[2];
}

// ab or 01, as in exercises.
bool looks_packed(std::string_view name) {
  return name.size() > 1 &&
         (name.find_first_not_of("abc") == nowhere || name.find_first_not_of("01") == nowhere);
}

// Chinese in GBK, when read as Windows-1252, is a run of accented letters and signs.
bool looks_garbled(std::string_view name) {
  constexpr int longest_natural_run = 3;
  for (int run = 0; !name.empty();) {
    const char32_t character = take_character(name);
    run = character > 0xA0 && character <= 0xFF ? run + 1 : 0;
    if (run > longest_natural_run) return true;
  }
  return false;
}

}  // namespace

void note_doubtful_terminals(const grammar::WrittenGrammar& written, const SplitGrammar& split,
                             const ReadOptions& options, Diagnostics& diagnostics) {
  enum class Doubt : std::uint8_t { misspelt, range, packed, alternative };
  std::set<std::string> nonterminals;
  for (const SplitRule& rule : split.rules) nonterminals.insert(rule.left.front().text);
  const bool has_alternatives = written.rules.size() > split.rules.size();
  const auto garbled =
      std::find_if(split.rules.begin(), split.rules.end(),
                   [](const SplitRule& rule) { return looks_garbled(rule.left.front().text); });
  if (garbled != split.rules.end())
    diagnostics.warning(
        garbled->where,
        "this name looks garbled; if the file is in GBK or the like, save it as UTF-8");
  std::set<Doubt> noted;
  for (const grammar::WrittenRule& rule : written.rules) {
    for (const auto& [name, quotes] : rule.right) {
      if (quotes != grammar::Quotes::none || nonterminals.contains(name)) continue;
      const auto note = [&, name = name](Doubt doubt, const std::string& advice) {
        if (noted.insert(doubt).second)
          diagnostics.note(rule.where,
                           fmt::format("'{}' is taken as one terminal; {}", name, advice));
      };
      if (const std::optional<std::string> meant = nonterminal_like(name, nonterminals))
        note(Doubt::misspelt, fmt::format("did you mean '{}'?", *meant));
      if (looks_like_range(name)) note(Doubt::range, fmt::format("[{}] is a range", name));
      if (split.has_short_names && options.spacing == Spacing::guess && looks_packed(name))
        note(Doubt::packed, "--symbols packed makes it several");
      if (name == "or" && !has_alternatives && nonterminals.size() == written.rules.size())
        note(Doubt::alternative, "alternatives stand between bars");
    }
  }
}

}  // namespace tacit::labs
