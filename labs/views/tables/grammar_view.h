// What `tacit-lab grammar` says: the sets, the troublesome symbols, and the classes that it is in.
#pragma once

#include "labs/parsing/lr/lr0.h"
#include "labs/views/common.h"

namespace tacit::labs {

struct Membership {
  std::string_view key;
  std::string_view name;
  std::optional<bool> holds;  // none if the automaton is over the limit
  std::string reason;
};

// By the rules alone: declarations of precedence put a grammar in no class.
std::vector<Membership> classes_of(const Grammar& grammar, const StateBudget& budget);

report::Document grammar_document(const Grammar& grammar, const StateBudget& budget);
report::Data grammar_data(const Grammar& grammar, const StateBudget& budget);

// For a grammar that is not context-free, because of this rule.
report::Document context_document(const grammar::WrittenGrammar& written,
                                  const grammar::WrittenRule& culprit);
report::Data context_data(const grammar::WrittenGrammar& written,
                          const grammar::WrittenRule& culprit);

}  // namespace tacit::labs
