#include "ast/scopes.h"

namespace tacit::ast {

template <class Table>
typename Table::mapped_type Scopes::search(Table Scope::*table, std::string_view name,
                                           Reach reach) const {
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    const Table& names = (*scope).*table;
    if (const auto found = names.find(name); found != names.end()) return found->second;
    if (reach == Reach::innermost) break;
  }
  return nullptr;
}

Symbol* Scopes::find(std::string_view name, Reach reach) const {
  return search(&Scope::symbols, name, reach);
}

Tag* Scopes::find_tag(std::string_view name, Reach reach) const {
  return search(&Scope::tags, name, reach);
}

}  // namespace tacit::ast
