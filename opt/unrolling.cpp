// A short loop that runs a known, small number of times is written out in full. Only copies are
// made here, tests and all, so a wrong count would do no harm; folding then removes the tests.
//
//   i = 0;  L1: s = s + a[i];  i = i + 2;  if i < 4 goto L1    =>    s = s + a[0];  s = s + a[2]
#include <algorithm>
#include <unordered_map>

#include "opt/block_editor.h"
#include "opt/counters.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::size_t most_turns = 16;
// In instructions.
constexpr std::size_t largest_result = 96;
constexpr std::size_t function_limit = 800;

std::optional<Constant> value_at_end(const Block& block, VarId variable) {
  for (auto at = block.body.rbegin(); at != block.body.rend(); ++at) {
    const VarId* result = result_of(at->action);
    if (result == nullptr || *result != variable) continue;
    const Copy* copy = as<Copy>(at->action);
    if (copy == nullptr || !is<Constant>(copy->source)) break;
    return std::get<Constant>(copy->source);
  }
  return std::nullopt;
}

std::int64_t step_in(const Function& function, BlockId block, VarId counter) {
  std::int64_t total = 0;
  for (const auto& [action, line] : function.blocks[block].body) {
    const std::optional<std::int64_t> step = step_of(function, action);
    if (step && *result_of(action) == counter) total += *step;
  }
  return total;
}

// The loop must be entered from one block, and go round from one that compares a counter with a
// constant.
std::optional<std::size_t> count_turns(Workspace& work, LoopId id,
                                       const IdVector<VarId, bool>& exposed) {
  const Loop& loop = work.loops()[id];
  const std::span<const BlockId> before = work.graph().predecessors(loop.header);
  if (before.size() != 2) return std::nullopt;
  const bool is_latch_first = work.loops().contains(id, before[0]);
  const Branch* test = as<Branch>(work.function.blocks[before[is_latch_first ? 0 : 1]].exit);
  const Counters counters(work.function, loop, exposed);
  if (test == nullptr || !is<Constant>(test->right) || !counters.is_counter(test->left)) {
    return std::nullopt;
  }
  const VarId counter = std::get<VarId>(test->left);
  const std::vector<BlockId>& steps = counters.stepped_in(counter);
  std::optional<Constant> value =
      value_at_end(work.function.blocks[before[is_latch_first ? 1 : 0]], counter);
  if (!value || steps.size() != 1 || !runs_once_a_turn(work, id, steps[0])) return std::nullopt;

  const std::int64_t step = step_in(work.function, steps[0], counter);
  for (std::size_t turns = 1; turns <= most_turns; ++turns) {
    value = constant(value->value + step, value->width);
    const bool holds =
        evaluate(test->comparison, *value, std::get<Constant>(test->right)) == constant(1);
    if (!work.loops().contains(id, holds ? test->if_true : test->if_false)) return turns;
  }
  return std::nullopt;
}

// None if the loop makes a call, beside which its own test costs little.
std::optional<std::size_t> size_of(const Function& function, const Loop& loop) {
  std::size_t size = 0;
  for (const BlockId id : loop.blocks) {
    const std::vector<Instruction>& body = function.blocks[id].body;
    if (std::any_of(body.begin(), body.end(), [](const auto& at) { return is<Call>(at.action); })) {
      return std::nullopt;
    }
    size += body.size() + 1;
  }
  return size;
}

// Puts a copy of one turn between the block `last` and the loop. Gives the copy of the latch.
BlockId peel_turn(Function& function, BlockEditor& editor, const Loop& loop, BlockId last) {
  std::vector<BlockId> as_written = loop.blocks;
  std::sort(as_written.begin(), as_written.end());
  std::unordered_map<BlockId, BlockId> copies;
  for (const BlockId id : as_written) copies[id] = editor.add_before(as_written.front());
  retarget(function.blocks[last].exit, loop.header, copies[loop.header]);
  for (const BlockId id : as_written) {
    const Block& original = function.blocks[id];
    Block& copy = function.blocks[copies[id]];
    copy = {copy.label, original.body, original.exit, original.exit_line};
    for_each_target(copy.exit, [&](BlockId& target) {
      if (target == loop.header) {
        last = copies[id];
      } else if (copies.contains(target)) {
        target = copies[target];
      }
    });
  }
  return last;
}

}  // namespace

bool unroll_short_loops(Workspace& work) {
  Function& function = work.function;
  const IdVector<VarId, bool> exposed = exposed_variables(function);
  std::size_t total = instruction_count(function);
  std::vector<std::pair<LoopId, std::size_t>> chosen;
  for (const LoopId id : work.loops().outermost_first()) {
    if (!work.loops().is_innermost(id)) continue;
    const std::optional<std::size_t> size = size_of(function, work.loops()[id]);
    const std::optional<std::size_t> turns = count_turns(work, id, exposed);
    if (!size || !turns || *size * *turns > largest_result) continue;
    total += *size * *turns;
    if (total <= function_limit) chosen.emplace_back(id, *turns);
  }

  BlockEditor editor(function);
  std::vector<BlockId> preheaders;
  for (const auto& [id, turns] : chosen) preheaders.push_back(add_preheader(work, editor, id));
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const Loop& loop = work.loops()[chosen[i].first];
    const Block& header = function.blocks[loop.header];
    work.record("loop unrolling", header.exit_line, "the loop at " + header.label,
                std::to_string(chosen[i].second) + " turns, one after another");
    BlockId last = preheaders[i];
    for (std::size_t turn = 0; turn < chosen[i].second; ++turn) {
      last = peel_turn(function, editor, loop, last);
    }
  }
  if (!editor.finish()) return false;
  work.forget_control_flow();
  return true;
}

}  // namespace tacit::opt
