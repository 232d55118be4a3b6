#pragma once

#include "grammar/source_parser.h"

namespace tacit::grammar {

using SourceKind = SourceParser::token;

constexpr bool is_keyword(SourceParser::token_kind_type kind) {
  return kind >= SourceKind::AUTO && kind < SourceKind::OPEN_ROUND;
}

enum class Gap : std::uint8_t { none, space, line };

struct SourceToken {
  SourceParser::token_kind_type kind;
  Location where;  // for what a macro made, that of its use
  std::string_view text;
  Gap gap = Gap::none;  // before it
  bool stays = false;   // the name of a macro that is not to be replaced
};

}  // namespace tacit::grammar
