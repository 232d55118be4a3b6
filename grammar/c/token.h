#pragma once

#include "grammar/source_parser.h"

namespace tacit::grammar {

using SourceKind = SourceParser::token;

constexpr bool is_keyword(SourceParser::token_kind_type kind) {
  return kind >= SourceKind::AUTO && kind < SourceKind::OPEN_ROUND;
}

enum class Gap : std::uint8_t { none, space, line };

// What a macro made has the place of its use.
struct SourceToken : ast::Word {
  SourceParser::token_kind_type kind;
  Gap gap = Gap::none;  // before it
  bool stays = false;   // the name of a macro that is not to be replaced
};

}  // namespace tacit::grammar
