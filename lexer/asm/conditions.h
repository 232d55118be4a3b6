// IF, ELSEIF, ELSE and ENDIF: which lines are assembled.
#pragma once

#include <functional>

#include "lexer/asm/tokens.h"

namespace tacit::lexer {

class AsmConditions {
 public:
  // Says whether the line is one of these. `holds` is given a line whose test counts.
  bool take(AsmSpan line, const std::function<bool(AsmSpan)>& holds);
  bool is_assembling() const { return open_.empty() || open_.back().state == State::assembling; }
  std::optional<Location> first_open() const {
    return open_.empty() ? std::nullopt : std::optional(open_.front().where);
  }

 private:
  enum class State : std::uint8_t { seeking, assembling, done };
  struct Open {
    Location where;
    State state;
  };

  std::vector<Open> open_;
};

}  // namespace tacit::lexer
