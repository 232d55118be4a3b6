#include "labs/reading/headings.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "support/text.h"

namespace tacit::labs {
namespace {

// A stem that ends in * starts a word, and any other is the whole word.
struct Stems {
  Heading heading;
  std::string_view stems;
};

// In "final states", it is the earlier row that counts.
constexpr auto all_stems = std::to_array<Stems>({
    {Heading::rules,
     "transit* transi* trans transfer* tranzit* delta* δ rule* regra* regla* règle* regle* produc* "
     "produç* producț* moves edges arcs übergänge переход* правил* 产生式* 生成式* 规则* 转移* "
     "转换*"},
    {Heading::start,
     "start* initia* inicia* inici inizial* inițial* init axiom* entry goal begin anfang* "
     "начальн* 起始* 开始* 初始* 初态* 文法起始* 文法开始*"},
    {Heading::finals,
     "final* finais finaux accept* acept* aceit* endstate* ending end favorable endzust* "
     "конечн* 终态* 终止状态* 接受*"},
    {Heading::nonterminals,
     "nonterm* noterm* naoterm* nãoterm* neterm* nichtterm* variab* variav* variáv* "
     "нетерм* 非终*"},
    {Heading::terminals,
     "termin* alphabet* alfabet* sigma input* entrada* tokens letters терм* алфавит* 终结* "
     "字母表*"},
    {Heading::states, "state* allstates estado* état* etat* stati stari zust* состояни* 状态*"},
});

constexpr std::string_view symbol_words = "symbol* simbol* símbol* символ*";
constexpr std::string_view fillers =
    "of the a all set list function* table map is are de del do da dos di des conjunto funcion "
    "función funcao função grammar dfa nfa";

bool has_stem(std::string_view word, std::string_view stems) {
  const std::vector<std::string_view> all = split(stems, ' ');
  return std::any_of(all.begin(), all.end(), [&](std::string_view stem) {
    return stem.ends_with('*') ? word.starts_with(stem.substr(0, stem.size() - 1)) : word == stem;
  });
}

// In lower case, with "non" joined to the word after it. None if there is more than words and
// marks.
std::optional<std::vector<std::string>> words_in(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (std::isalpha(byte) == 0 && byte < 0x80) {
      if (std::string_view(" \t_-#*%[]'\".:").find(text[i]) == std::string_view::npos)
        return std::nullopt;
      is_in_word = false;
      continue;
    }
    const bool is_hump = is_in_word && std::isupper(byte) != 0 &&
                         std::islower(static_cast<unsigned char>(text[i - 1])) != 0;
    const bool is_after_no = !words.empty() && is_among(words.back(), "non no nao não ne nicht");
    if ((!is_in_word || is_hump) && !is_after_no) words.emplace_back();
    words.back() += lower_case(text.substr(i, 1));
    is_in_word = true;
  }
  return words;
}

}  // namespace

std::optional<Heading> heading_of(std::string_view text) {
  constexpr std::size_t longest = 60;
  const auto words = text.size() <= longest ? words_in(text) : std::nullopt;
  if (!words) return std::nullopt;
  std::optional<Heading> heading;
  bool has_symbols = false;
  for (const std::string& word : *words) {
    const auto row = std::find_if(all_stems.begin(), all_stems.end(),
                                  [&](const Stems& each) { return has_stem(word, each.stems); });
    if (row != all_stems.end()) {
      heading = std::min(heading.value_or(row->heading), row->heading);
    } else if (has_stem(word, symbol_words)) {
      has_symbols = true;
    } else if (!has_stem(word, fillers)) {
      return std::nullopt;
    }
  }
  return heading ? heading : has_symbols ? std::optional(Heading::terminals) : std::nullopt;
}

bool is_ruling(std::string_view line) {
  const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  const auto has_only = [&](std::string_view marks) {
    return line.find_first_not_of(marks) == std::string_view::npos;
  };
  if (has_only("-=+|: \t") && (has("--") || has("==") || has(":-"))) return true;
  return has_only("-|: \t") && has("|") && std::count(line.begin(), line.end(), '-') > 1;
}

}  // namespace tacit::labs
