// Makes regular expressions, tidying as it goes. Equal expressions get one id.
#pragma once

#include <map>

#include "grammar/labs/regex_tree.h"

namespace tacit::labs::automata {

using grammar::RegexId;

// Each throws Failure for an expression that is too long or too deep to be read back.
class RegexBuilder {
 public:
  RegexId empty_word() { return make(grammar::Sequence{}); }
  RegexId symbol(const std::string& name) { return make(grammar::OneOf{{name}}); }
  RegexId then(RegexId first, RegexId second);
  RegexId either(RegexId one, RegexId other);
  RegexId star(RegexId part) { return repeated(part, {}); }

  std::size_t size(RegexId id) const { return sizes_[id]; }  // in symbols
  std::string text(RegexId id) const;

 private:
  RegexId make(grammar::RegexNode node);
  RegexId repeated(RegexId part, grammar::Counts counts);
  template <class List>
  std::vector<RegexId> parts_of(RegexId id) const;

  grammar::Regex regex_;
  IdVector<RegexId, std::size_t> sizes_;
  std::map<grammar::RegexNode, RegexId> known_;
};

}  // namespace tacit::labs::automata
