#include "labs/views/tables/grammar_view.h"

#include <fmt/core.h>

#include "labs/cfg/sets.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

struct SymbolGroup {
  std::string_view key;
  std::string_view name;
  std::vector<std::string> members;
};

std::vector<SymbolGroup> groups_of(const Grammar& grammar) {
  const auto those = [&](SymbolRange range, auto qualifies) {
    std::vector<std::string> names;
    for (const SymbolId symbol : range) {
      if (qualifies(symbol)) names.push_back(grammar.name(symbol));
    }
    return names;
  };
  const SymbolRange nonterminals = grammar.nonterminals();
  return {{"terminals", "Terminals",
           those(grammar.terminals(),
                 [&](SymbolId symbol) { return symbol != grammar.end_of_input(); })},
          {"nonterminals", "Nonterminals", those(nonterminals, [](SymbolId) { return true; })},
          {"nullable", "Nullable",
           those(nonterminals, [&](SymbolId symbol) { return grammar.is_nullable(symbol); })},
          {"unreachable", "Unreachable",
           those(nonterminals, [&](SymbolId symbol) { return !grammar.is_reachable(symbol); })},
          {"unproductive", "Unproductive",
           those(nonterminals, [&](SymbolId symbol) { return !grammar.is_productive(symbol); })},
          {"cyclic", "Cyclic", names_of(grammar, cyclic_symbols(grammar))},
          {"left_recursive", "Left-recursive", names_of(grammar, left_recursive_symbols(grammar))}};
}

std::vector<std::string> texts_of(const std::vector<grammar::Word>& words) {
  std::vector<std::string> texts;
  for (const grammar::Word& word : words) texts.push_back(word.text);
  return texts;
}

std::string side_text(const std::vector<grammar::Word>& words) {
  return words.empty() ? "ε" : joined(texts_of(words), " ");
}

}  // namespace

report::Document grammar_document(const Grammar& grammar, const StateBudget& budget) {
  report::Listing symbols{{"Start: " + grammar.name(grammar.start())}, true};
  for (const auto& [key, name, members] : groups_of(grammar)) {
    symbols.lines.push_back(
        fmt::format("{}: {}", name, members.empty() ? "none" : joined(members, " ")));
  }
  if (!grammar.is_productive(grammar.start()))
    symbols.lines.emplace_back("Sentences: none, so the language is empty");
  report::Listing classes{{"Context-free: yes"}, true};
  for (const auto& [key, name, holds, reason] : classes_of(grammar, budget)) {
    classes.lines.push_back(fmt::format("{}: {}{}", name,
                                        !holds   ? "not known, as "
                                        : *holds ? "yes"
                                                 : "no, because ",
                                        reason));
  }
  report::Document document = rules_section(grammar);
  document.insert(document.end(), {report::Heading{"Symbols"}, symbols, report::Heading{"Sets"},
                                   sets_table(grammar), report::Heading{"Classes"}, classes});
  return document;
}

report::Data grammar_data(const Grammar& grammar, const StateBudget& budget) {
  report::List rules = rules_data(grammar);
  rules.erase(rules.begin());
  report::Record record{{"context_free", true},
                        {"start", grammar.name(grammar.start())},
                        {"rules", std::move(rules)}};
  for (const auto& [key, name, members] : groups_of(grammar))
    record.push_back({std::string(key), members});
  const Sets sets(grammar, RulesUsed::all);
  report::Record first;
  report::Record follow;
  for (const SymbolId symbol : grammar.nonterminals()) {
    first.push_back({grammar.name(symbol), names_of(grammar, sets.first(symbol).members())});
    follow.push_back({grammar.name(symbol), names_of(grammar, sets.follow(symbol).members())});
  }
  report::Record classes;
  report::Record reasons;
  for (const auto& [key, name, holds, reason] : classes_of(grammar, budget)) {
    classes.push_back({std::string(key), holds ? report::Data(*holds) : report::Data()});
    if (!reason.empty()) reasons.push_back({std::string(key), reason});
  }
  record.insert(record.end(),
                {{"first", first}, {"follow", follow}, {"classes", classes}, {"reasons", reasons}});
  return record;
}

report::Document context_document(const grammar::WrittenGrammar& written,
                                  const grammar::WrittenRule& culprit) {
  report::Listing rules;
  for (const grammar::WrittenRule& rule : written.rules) {
    rules.lines.push_back(fmt::format("{}  {} → {}", rules.lines.size() + 1, side_text(rule.left),
                                      side_text(rule.right)));
  }
  return {
      report::Heading{"Rules"}, rules,
      report::Paragraph{fmt::format(
          "The grammar is not context-free: the left side on line {}, {}, is not one nonterminal.",
          index_of(culprit.where.line()), side_text(culprit.left))}};
}

report::Data context_data(const grammar::WrittenGrammar& written,
                          const grammar::WrittenRule& culprit) {
  report::List rules;
  for (const grammar::WrittenRule& rule : written.rules) {
    rules.emplace_back(
        report::Record{{"lhs", side_text(rule.left)}, {"rhs", texts_of(rule.right)}});
  }
  return report::Record{
      {"context_free", false}, {"line", index_of(culprit.where.line())}, {"rules", rules}};
}

}  // namespace tacit::labs
