// A short loop that runs a known, small number of times is written out in full. Only copies are
// made here, tests and all, so a wrong count would do no harm; folding then removes the tests.
//
//   i = 0;  L1: s = s + a[i];  i = i + 2;  if i < 4 goto L1    =>    s = s + a[0];  s = s + a[2]

#include <algorithm>

#include "ir/block_editor.h"
#include "opt/analysis/counted_loops.h"
#include "opt/loop/cloning.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::size_t most_iterations = 16;
constexpr std::size_t most_iterations_of_a_search = 4;  // which may well stop early
// In instructions.
constexpr std::size_t largest_result = 160;
constexpr std::size_t function_limit = 800;

}  // namespace

bool unroll_fully(FunctionContext& context) {
  Function& function = context.function;
  const IdVector<VarId, bool> address_taken = address_taken_variables(function);
  std::size_t total = instruction_count(function);
  std::vector<std::pair<LoopId, CountedLoop>> chosen;
  for (const LoopId id : context.loops().outermost_first()) {
    if (!context.loops().is_innermost(id)) continue;
    const std::optional<std::size_t> size = size_if_quick(function, context.loops()[id]);
    const std::optional<CountedLoop> counted =
        as_counted(context, id, InductionVariables(function, context.loops()[id], address_taken));
    const std::optional<std::size_t> trip_count = counted ? counted->trip_count : std::nullopt;
    if (!size || !trip_count ||
        *trip_count > (counted->has_other_exits ? most_iterations_of_a_search : most_iterations) ||
        *size * *trip_count > largest_result)
      continue;
    total += *size * *trip_count;
    if (total <= function_limit &&
        context.may_grow(*size * (std::max<std::size_t>(*trip_count, 1) - 1),
                         context.loops()[id].header, clocks_of_loop_control))
      chosen.emplace_back(id, *counted);
  }

  BlockEditor editor(function);
  std::vector<BlockId> preheaders;
  for (const auto& [id, counted] : chosen) preheaders.push_back(add_preheader(context, editor, id));
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const Loop& loop = context.loops()[chosen[i].first];
    const CountedLoop& counted = chosen[i].second;
    const Block& header = function.blocks[loop.header];
    context.record("full unrolling", header.terminator_line, "the loop at " + header.label,
                   std::to_string(counted.trip_count.value()) + " iterations, one after another");
    BlockId last = preheaders[i];
    for (std::size_t iteration = 0; iteration < counted.trip_count; ++iteration) {
      last = peel_iteration(function, editor, loop, counted.latch, last);
    }
  }
  return context.finish(editor);
}

}  // namespace tacit::opt
