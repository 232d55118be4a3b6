// An automaton and what was done to it, as a report.
#pragma once

#include "labs/automata/minimal.h"
#include "labs/automata/run.h"
#include "labs/automata/subsets.h"
#include "report/data.h"
#include "report/document.h"

namespace tacit::labs::automata {

// Each stage keeps what it was made from, so that its states can be explained.
struct Study {
  Automaton given;
  std::optional<Subsets> subsets;
  std::optional<Minimal> minimal;  // of the subsets

  // The last stage, with names for its states. A subset is named by its members if all such names
  // are short, and a merged state by its first member.
  Automaton result() const;
  // The ε-closures, what each subset stands for, and which states merged.
  report::Document steps() const;
  report::Record steps_data() const;
};

// It reads back, in every format.
report::Table transition_table(const Automaton& automaton);
report::Graph state_diagram(const Automaton& automaton);
std::string summary_of(const Automaton& automaton);
report::Record automaton_data(const Automaton& automaton);

std::string word_text(const std::vector<std::string>& word);
report::Document run_document(const Automaton& automaton, const Run& run);
report::Record run_data(const Automaton& automaton, const Run& run);

// automaton_page.cpp. An NFA is shown beside its DFA, and a word can be run on both.
report::Document automaton_page(const Study& study, const Automaton& result,
                                const std::vector<Run>& runs);

// As G = (N, T, P, S). It reads back.
report::Listing grammar_listing(const Automaton& automaton);
report::Record grammar_data(const Automaton& automaton);

}  // namespace tacit::labs::automata
