// A search that starts afresh on each iteration of another loop often ends at once. Its first
// iteration, in which the counter is known, is the quickest to make.
//
//   i = 0;  L1: if a[i] != b[i] goto L2;  ...    =>    if a[0] != b[0] goto L2;  i = 1;  L1: ...
#include <algorithm>

#include "opt/analysis/induction_variables.h"
#include "opt/loop/cloning.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::size_t largest_search = 12;  // in instructions

}  // namespace

bool peel_loops(FunctionContext& context) {
  Function& function = context.function;
  const IdVector<VarId, bool> address_taken = address_taken_variables(function);
  std::vector<std::pair<LoopId, BlockId>> chosen;
  for (const LoopId id : context.loops().outermost_first()) {
    const Loop& loop = context.loops()[id];
    const std::span<const BlockId> before = context.graph().predecessors(loop.header);
    if (loop.has_inner_loop || !loop.parent || before.size() != 2 || exit_count(context, id) < 2)
      continue;
    const bool is_latch_first = context.loops().contains(id, before[0]);
    const Block& entry = function.blocks[before[is_latch_first ? 1 : 0]];
    const InductionVariables induction(function, loop, address_taken);
    const bool knows_a_counter =
        std::any_of(entry.body.begin(), entry.body.end(), [&](const Instruction& at) {
          const Copy* copy = as<Copy>(at.operation);
          return copy != nullptr && !is<VarId>(copy->source) && induction.is_basic(copy->result);
        });
    const std::optional<std::size_t> size = size_if_quick(function, loop);
    if (!knows_a_counter || !size || *size > largest_search ||
        !context.may_grow(*size, loop.header, clocks_of_loop_control / 2))
      continue;
    chosen.emplace_back(id, before[is_latch_first ? 0 : 1]);
  }

  BlockEditor editor(function);
  std::vector<BlockId> preheaders;
  for (const auto& [id, latch] : chosen) preheaders.push_back(add_preheader(context, editor, id));
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const Loop& loop = context.loops()[chosen[i].first];
    const Block& header = function.blocks[loop.header];
    context.record("loop peeling", header.terminator_line, "the loop at " + header.label,
                   "its first iteration, and then the loop");
    peel_iteration(function, editor, loop, chosen[i].second, preheaders[i]);
  }
  return context.finish(editor);
}

}  // namespace tacit::opt
