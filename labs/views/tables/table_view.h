// A parsing table of any method, with all that can be said of it.
#pragma once

#include "labs/parsing/lr/lr0.h"
#include "labs/parsing/method.h"
#include "labs/parsing/parser.h"
#include "labs/views/common.h"
#include "support/diagnostics.h"

namespace tacit::labs {

class TableView {
 public:
  virtual ~TableView() = default;

  virtual std::size_t conflict_count() const = 0;  // in cells
  virtual std::unique_ptr<Parser> parser() const = 0;
  virtual report::Table grid() const = 0;
  virtual report::Document document(Extent extent) const = 0;
  virtual report::Data data(Extent extent) const = 0;
  // Says where the table is not what a yacc file asks for.
  virtual void compare_with_file(Diagnostics& /*diagnostics*/) const {}
  // Throws Failure if the method has no automaton.
  virtual report::Graph graph() const;
};

// For operator precedence, it must be an operator grammar. The grammar outlives the view.
std::unique_ptr<TableView> view_of(const Grammar& grammar, Method method,
                                   const StateBudget& budget);

std::unique_ptr<TableView> ll_view(const Grammar& grammar);
std::unique_ptr<TableView> precedence_view(const Grammar& grammar);
std::unique_ptr<TableView> lr_view(const Grammar& grammar, Method method,
                                   const StateBudget& budget);

}  // namespace tacit::labs
