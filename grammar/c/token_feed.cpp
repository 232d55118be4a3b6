#include "grammar/c/token_feed.h"

#include <algorithm>

namespace tacit::grammar {

SourceFeed::SourceFeed(std::span<const SourceToken> tokens,
                       std::span<const std::string_view> type_names, ast::Unit& unit)
    : tokens_(tokens), unit_(unit) {
  for (const std::string_view name : type_names) declare(name, true);
}

SourceParser::token_kind_type SourceFeed::kind_before(std::size_t distance) const {
  return position_ >= distance ? tokens_[position_ - distance].kind : SourceKind::SEMICOLON;
}

std::pair<SourceParser::token_kind_type, const ast::Word*> SourceFeed::next() {
  if (std::exchange(has_started_, true) && position_ + 1 < tokens_.size()) ++position_;
  const SourceToken& token = tokens_[position_];
  if (token.kind == SourceKind::OPEN_CURLY) {
    const auto keyword = kind_before(kind_before(1) == SourceKind::NAME ? 2 : 1);
    scopes_.push_back({keyword == SourceKind::STRUCT || keyword == SourceKind::UNION});
  }
  if (token.kind == SourceKind::CLOSE_CURLY && scopes_.size() > 1) close_scope();
  return {token.kind == SourceKind::NAME && names_a_type() ? SourceKind::TYPE_NAME : token.kind,
          &token};
}

bool SourceFeed::names_a_type() const {
  if (!may_be_type_[fingerprint_of(tokens_[position_].text)]) return false;
  const auto found = meanings_.find(tokens_[position_].text);
  if (found == meanings_.end() || found->second.empty() || !found->second.back()) return false;
  // Members, tags and labels have names of their own.
  switch (kind_before(1)) {
    case SourceKind::DOT:
    case SourceKind::ARROW:
    case SourceKind::STRUCT:
    case SourceKind::UNION:
    case SourceKind::ENUM:
    case SourceKind::GOTO: return false;
    default:
      return tokens_[position_ + 1].kind != SourceKind::COLON || scopes_.back().holds_members;
  }
}

void SourceFeed::declare(std::string_view name, bool is_type) {
  if (!is_type && (!may_be_type_[fingerprint_of(name)] || !meanings_.contains(name))) return;
  may_be_type_[fingerprint_of(name)] = true;
  meanings_[name].push_back(is_type);
  scopes_.back().names.push_back(name);
}

void SourceFeed::close_scope() {
  for (const std::string_view name : scopes_.back().names) meanings_[name].pop_back();
  scopes_.pop_back();
}

void SourceFeed::declare_last(const ast::Declaration& declaration) {
  const std::vector<ast::Specifier>& keywords = declaration.specifiers.keywords;
  declare(declaration.declarators.back().name,
          std::count(keywords.begin(), keywords.end(), ast::Specifier::typedef_) > 0);
}

void SourceFeed::open_function(const ast::Declaration& header) {
  const std::vector<ast::Derivation>& derivations = header.declarators.front().derivations;
  const auto* function = derivations.empty() ? nullptr : as<ast::FunctionOf>(derivations.front());
  if (function == nullptr) return;
  for (const ast::Declaration* parameter : function->parameters) declare_last(*parameter);
}

void SourceFeed::syntax_error(std::vector<std::string> expected) {
  std::erase_if(expected, [](const std::string& name) {
    return name == "IMPLICIT_INT" || name == "OLD_PARAMETERS";
  });
  errors_.push_back({position_, std::move(expected)});
}

void SourceFeed::skipped(Location text) {
  for (std::size_t i = position_ + 1;
       i-- > 0 && (tokens_[i].where.file != text.file || tokens_[i].where.begin >= text.begin);) {
    const SourceToken& token = tokens_[i];
    if (token.kind == SourceKind::NAME && token.where.end <= text.end)
      unit_.skipped_names.insert(token.text);
  }
}

}  // namespace tacit::grammar
