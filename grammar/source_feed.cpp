#include "grammar/source_feed.h"

#include <algorithm>

namespace tacit::grammar {

SourceParser::symbol_type SourceFeed::next() {
  if (std::exchange(has_started_, true) && position_ + 1 < tokens_.size()) ++position_;
  const auto& [kind, where] = tokens_[position_];
  if (kind == SourceKind::OPEN_CURLY) scopes_.emplace_back();
  if (kind == SourceKind::CLOSE_CURLY && scopes_.size() > 1) close_scope();
  return {kind == SourceKind::NAME && names_a_type() ? SourceKind::TYPE_NAME : kind, where};
}

bool SourceFeed::names_a_type() const {
  const auto found = meanings_.find(tokens_[position_].where.text());
  if (found == meanings_.end() || found->second.empty() || !found->second.back()) return false;
  // Members, tags and labels have names of their own. A typedef came before, so there is a token.
  switch (tokens_[position_ - 1].kind) {
    case SourceKind::DOT:
    case SourceKind::ARROW:
    case SourceKind::STRUCT:
    case SourceKind::UNION:
    case SourceKind::ENUM:
    case SourceKind::GOTO: return false;
    default: return tokens_[position_ + 1].kind != SourceKind::COLON;
  }
}

void SourceFeed::declare(std::string_view name, bool is_type) {
  if (!is_type && !meanings_.contains(name)) return;
  meanings_[name].push_back(is_type);
  scopes_.back().push_back(name);
}

void SourceFeed::close_scope() {
  for (const std::string_view name : scopes_.back()) meanings_[name].pop_back();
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
  errors_.push_back({position_, std::move(expected)});
}

void SourceFeed::skipped(Location text) {
  for (std::size_t i = position_ + 1; i-- > 0 && tokens_[i].where.begin >= text.begin;) {
    const auto& [kind, where] = tokens_[i];
    if (kind == SourceKind::NAME && where.end <= text.end) unit_.skipped_names.insert(where.text());
  }
}

}  // namespace tacit::grammar
