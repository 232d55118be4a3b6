#include "labs/views/tables/table_view.h"

namespace tacit::labs {

report::Graph TableView::graph() const {
  throw Failure("only the LR methods have an automaton to draw");
}

std::unique_ptr<TableView> view_of(const Grammar& grammar, Method method,
                                   const StateBudget& budget) {
  if (method == Method::ll1) return ll_view(grammar);
  return method == Method::precedence ? precedence_view(grammar) : lr_view(grammar, method, budget);
}

}  // namespace tacit::labs
