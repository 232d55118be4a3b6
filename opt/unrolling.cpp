// A short loop that runs a known, small number of times is written out in full. Only copies are
// made here, tests and all, so a wrong count would do no harm; folding then removes the tests.
//
//   i = 0;  L1: s = s + a[i];  i = i + 2;  if i < 4 goto L1    =>    s = s + a[0];  s = s + a[2]
#include <algorithm>
#include <unordered_map>

#include "opt/block_editor.h"
#include "opt/counted_loops.h"
#include "opt/loop_copies.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::size_t most_turns = 16;
constexpr std::size_t most_turns_of_a_search = 4;  // which may well stop early
// In instructions.
constexpr std::size_t largest_result = 160;
constexpr std::size_t function_limit = 800;
constexpr std::size_t largest_search = 12;

// Puts a copy of one turn between the block `last` and the loop. Gives the copy of the latch.
BlockId peel_turn(Function& function, BlockEditor& editor, const Loop& loop, BlockId latch,
                  BlockId last) {
  const LoopCopy copy = copy_loop(function, editor, loop);
  retarget(function.blocks[last].exit, loop.header, copy.at(loop.header));
  return copy.at(latch);
}

}  // namespace

// A search that starts afresh on each turn of another loop often ends at once. Its first turn, in
// which the counter is known, is the quickest to make.
bool peel_searches(Workspace& work) {
  Function& function = work.function;
  const IdVector<VarId, bool> exposed = exposed_variables(function);
  std::vector<std::pair<LoopId, BlockId>> chosen;
  for (const LoopId id : work.loops().outermost_first()) {
    const Loop& loop = work.loops()[id];
    const std::span<const BlockId> before = work.graph().predecessors(loop.header);
    if (loop.has_inner_loop || !loop.parent || before.size() != 2 || exit_count(work, id) < 2)
      continue;
    const bool is_latch_first = work.loops().contains(id, before[0]);
    const Block& entry = function.blocks[before[is_latch_first ? 1 : 0]];
    const Counters counters(function, loop, exposed);
    const bool knows_a_counter =
        std::any_of(entry.body.begin(), entry.body.end(), [&](const Instruction& at) {
          const Copy* copy = as<Copy>(at.action);
          return copy != nullptr && !is<VarId>(copy->source) && counters.is_counter(copy->result);
        });
    const std::optional<std::size_t> size = size_if_quick(function, loop);
    if (!knows_a_counter || !size ||
        *size > std::min(largest_search, work.whole.spare_instructions))
      continue;
    work.whole.spare_instructions -= *size;
    chosen.emplace_back(id, before[is_latch_first ? 0 : 1]);
  }

  BlockEditor editor(function);
  std::vector<BlockId> preheaders;
  for (const auto& [id, latch] : chosen) preheaders.push_back(add_preheader(work, editor, id));
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const Loop& loop = work.loops()[chosen[i].first];
    const Block& header = function.blocks[loop.header];
    work.record("loop peeling", header.exit_line, "the loop at " + header.label,
                "its first turn, and then the loop");
    peel_turn(function, editor, loop, chosen[i].second, preheaders[i]);
  }
  if (!editor.finish()) return false;
  work.forget_control_flow();
  return true;
}

bool unroll_short_loops(Workspace& work) {
  Function& function = work.function;
  const IdVector<VarId, bool> exposed = exposed_variables(function);
  std::size_t total = instruction_count(function);
  std::vector<std::pair<LoopId, CountedLoop>> chosen;
  for (const LoopId id : work.loops().outermost_first()) {
    if (!work.loops().is_innermost(id)) continue;
    const std::optional<std::size_t> size = size_if_quick(function, work.loops()[id]);
    const std::optional<CountedLoop> counted =
        as_counted(work, id, Counters(function, work.loops()[id], exposed));
    const std::optional<std::size_t> turns = counted ? counted->turns : std::nullopt;
    if (!size || !turns ||
        *turns > (counted->has_other_exits ? most_turns_of_a_search : most_turns) ||
        *size * *turns > largest_result)
      continue;
    total += *size * *turns;
    if (total <= function_limit) chosen.emplace_back(id, *counted);
  }

  BlockEditor editor(function);
  std::vector<BlockId> preheaders;
  for (const auto& [id, counted] : chosen) preheaders.push_back(add_preheader(work, editor, id));
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const Loop& loop = work.loops()[chosen[i].first];
    const CountedLoop& counted = chosen[i].second;
    const Block& header = function.blocks[loop.header];
    work.record("loop unrolling", header.exit_line, "the loop at " + header.label,
                std::to_string(counted.turns.value()) + " turns, one after another");
    BlockId last = preheaders[i];
    for (std::size_t turn = 0; turn < counted.turns; ++turn) {
      last = peel_turn(function, editor, loop, counted.latch, last);
    }
  }
  if (!editor.finish()) return false;
  work.forget_control_flow();
  return true;
}

}  // namespace tacit::opt
