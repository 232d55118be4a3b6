// Loop rotation. A loop that tests at the top takes two jumps an iteration. With a copy of the test
// to guard the entry, the test can move to the bottom, where it takes one. See Muchnick, "Advanced
// Compiler Design and Implementation", 18.5, on loop inversion.
//
//        L1: if i >= n goto L2;  body;  goto L1;  L2:
//   =>   if i >= n goto L2;  L1: body;  if i < n goto L1;  L2:
#include <algorithm>

#include "ir/analysis/liveness.h"
#include "ir/block_editor.h"
#include "opt/analysis/induction_variables.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::size_t largest_test = 10;  // in instructions

bool tests_at_the_top(FunctionContext& context, LoopId loop) {
  const BlockId header = context.loops()[loop].header;
  const std::span<const BlockId> before = context.graph().predecessors(header);
  const Block& test = context.function.blocks[header];
  return is<Branch>(test.terminator) && test.body.size() <= largest_test &&
         leaves(context, loop, header) &&
         std::none_of(before.begin(), before.end(), [&](BlockId from) {
           return context.loops().contains(loop, from) && leaves(context, loop, from);
         });
}

// The copy gets temporaries of its own, so that each is still assigned just once.
void rename_temporaries(Function& function, Block& copy, const Liveness<VarId>& liveness,
                        BlockId original) {
  const auto is_private = [&](VarId variable) {
    return function.variables[variable].storage == Storage::temporary &&
           !liveness.is_live_out(original, variable);
  };
  std::vector<std::pair<VarId, VarId>> renamed;
  const auto rename = [&](Operand& operand) {
    for (auto pair = renamed.rbegin(); pair != renamed.rend(); ++pair) {
      if (operand == Operand(pair->first)) operand = pair->second;
    }
  };
  for (Instruction& instruction : copy.body) {
    for_each_operand(instruction.operation, rename);
    VarId* result = result_of(instruction.operation);
    if (result == nullptr || !is_private(*result)) continue;
    const VarId fresh = function.new_temporary(function.width_of(*result));
    renamed.emplace_back(std::exchange(*result, fresh), fresh);
  }
  for_each_operand(copy.terminator, rename);
}

}  // namespace

bool rotate_loops(FunctionContext& context) {
  Function& function = context.function;
  const Loops& loops = context.loops();
  std::vector<LoopId> chosen;
  for (const LoopId loop : loops.outermost_first()) {
    if (tests_at_the_top(context, loop)) chosen.push_back(loop);
  }
  if (chosen.empty()) return false;

  const Liveness<VarId>& liveness = context.liveness();
  const IdVector<VarId, bool>& address_taken = context.address_taken();
  BlockEditor editor(function);
  IdVector<BlockId, std::optional<BlockId>> guards(function.blocks.size());
  for (const LoopId loop : chosen)
    guards[loops[loop].header] = editor.add_before(loops[loop].header);
  // First the entries, since the exit of one test may be the entry of another loop.
  for (const LoopId loop : chosen) {
    const BlockId header = loops[loop].header;
    for (const BlockId from : context.graph().predecessors(header)) {
      if (!loops.contains(loop, from))
        retarget(function.blocks[from].terminator, header, guards[header].value());
    }
  }
  for (auto loop = chosen.rbegin(); loop != chosen.rend(); ++loop) {
    const BlockId header = loops[*loop].header;
    const std::vector<BlockId>& blocks = loops[*loop].blocks;
    const Block& test = function.blocks[header];
    Block& guard = function.blocks[guards[header].value()];
    guard = {guard.label, test.body, test.terminator, test.terminator_line};
    const bool has_address_taken_result =
        std::any_of(test.body.begin(), test.body.end(), [&](const Instruction& at) {
          return result_of(at.operation) != nullptr && address_taken[*result_of(at.operation)];
        });
    if (!has_address_taken_result) rename_temporaries(function, guard, liveness, header);
    editor.move_after(header, *std::max_element(blocks.begin(), blocks.end()));
    context.record("loop rotation", test.terminator_line, context.show(test),
                   "the test moves to the bottom, and a copy guards the entry");
  }
  editor.finish();
  context.forget_control_flow();
  return true;
}

}  // namespace tacit::opt
