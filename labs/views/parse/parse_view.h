// What `tacit-lab parse` says: the trace, the verdict, the tree and the derivation.
#pragma once

#include "labs/views/tables/table_view.h"

namespace tacit::labs {

enum class Trace : std::uint8_t { none, stack, pairs };

// A tree is drawn only for a parse of at most this many steps.
constexpr std::size_t drawn_step_limit = 20'000;

struct ParseView {
  const Grammar& grammar;
  Method method;
  const Input& input;
  const Parse& parse;
  Trace trace;
  std::size_t start_state = 0;
  std::optional<Derivation> tree;
  std::optional<Derivation> derivation;

  report::Document document() const;
  // With the trace as something to step through, on the table that was run.
  report::Document page(report::Table grid, int first_rule) const;
  report::Data data() const;
  // Why the input was not accepted.
  std::string complaint() const;
};

// trace.cpp. `pairs` is for the LR methods.
report::Table trace_table(const ParseView& view);

// trace_scene.cpp. Each lane is a parse of the same input, on a table of its own.
struct Lane {
  std::string title;
  const ParseView& view;
  report::Table grid;
};

report::Scene trace_scene(const std::vector<Lane>& lanes);

}  // namespace tacit::labs
