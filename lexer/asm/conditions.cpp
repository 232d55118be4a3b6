#include "lexer/asm/conditions.h"

#include "support/text.h"

namespace tacit::lexer {

bool AsmConditions::take(AsmSpan line, const std::function<bool(AsmSpan)>& holds) {
  constexpr std::string_view tests =
      "if ife if1 if2 ifb ifnb ifdef ifndef ifidn ifidni ifdif ifdifi";
  const std::string word = word_at(line, 0);
  const bool is_label = line.size() > 1 && line[1].kind == AsmKind::COLON;
  if (word.empty() || (word[0] != 'i' && word[0] != 'e') || is_label || word_at(line, 1) == "db" ||
      word_at(line, 1) == "dw")
    return false;
  const bool is_other_test = word.starts_with("elseif") && is_among(word.substr(4), tests);
  if (is_among(word, tests)) {
    open_.push_back({line.front().where, is_assembling() ? State::seeking : State::done});
  } else if (word != "else" && word != "endif" && !is_other_test) {
    return false;
  } else if (open_.empty()) {
    throw Mistake{line.front().where, "no IF is open"};
  }
  State& state = open_.back().state;
  if (word == "endif") {
    open_.pop_back();
  } else if (std::exchange(state, State::done) == State::seeking) {
    state = word == "else" || holds(line) ? State::assembling : State::seeking;
  }
  return true;
}

}  // namespace tacit::lexer
