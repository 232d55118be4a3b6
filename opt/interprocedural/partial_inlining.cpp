#include "opt/interprocedural/partial_inlining.h"

#include <algorithm>

#include "opt/interprocedural/call_expansion.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::size_t largest_test = 16;  // in instructions
constexpr std::size_t most_calls = 4;
constexpr double clocks_saved = 40;  // on average, for each call

// Whether a block can be run by the caller, and then again by the callee.
bool can_repeat(const Function& function, const Block& block,
                const IdVector<VarId, bool>& address_taken) {
  bool is_harmless = true;
  const auto check = [&](const Operand& operand) {
    const VarId* variable = variable_in(operand);
    if (variable != nullptr && address_taken[*variable] &&
        function.variables[*variable].storage != Storage::global)
      is_harmless = false;
  };
  for (const auto& [operation, line] : block.body) {
    if (!effects_of(operation).is_repeatable() || address_taken[*result_of(operation)] ||
        std::count(function.parameters.begin(), function.parameters.end(), *result_of(operation)) >
            0)
      return false;
    for_each_operand(operation, check);
  }
  for_each_operand(block.terminator, check);
  return is_harmless;
}

// The blocks from which a return can be reached with nothing but such blocks, and no loop.
IdVector<BlockId, bool> quick_blocks(FunctionContext& context) {
  const IdVector<VarId, bool> address_taken = address_taken_variables(context.function);
  IdVector<BlockId, bool> is_quick(context.function.blocks.size());
  const std::vector<BlockId>& order = context.graph().reverse_postorder();
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    const Block& block = context.function.blocks[*id];
    bool returns = is<Return>(block.terminator);
    for (const BlockId next : context.graph().successors(*id)) returns = returns || is_quick[next];
    is_quick[*id] = returns && context.loops().depth(*id) == 0 &&
                    can_repeat(context.function, block, address_taken);
  }
  return is_quick;
}

}  // namespace

std::optional<Function> inlinable_part_of(FunctionContext& context) {
  const IdVector<BlockId, bool> is_quick = quick_blocks(context);
  if (!is_quick[entry_block] || context.function.is_variadic) return std::nullopt;
  Function stub = context.function;
  const BlockId otherwise = stub.new_block();
  Call call{std::nullopt, context.id, {stub.parameters.begin(), stub.parameters.end()}};
  if (stub.result) call.result = stub.new_temporary(*stub.result);
  stub.blocks[otherwise].terminator = call.result ? Return{*call.result} : Return{};
  stub.blocks[otherwise].body.push_back({std::move(call), stub.line});
  for (const BlockId id : context.function.blocks.ids()) {
    for_each_target(stub.blocks[id].terminator, [&](BlockId& target) {
      if (!is_quick[target]) target = otherwise;
    });
  }
  stub.arrange_blocks(FlowGraph(stub).reverse_postorder());

  // A test of memory, such as "visited already", succeeds often even when there is just one call.
  bool reads_memory = false;
  for_each_operation(stub, [&](const Operation& operation) {
    reads_memory = reads_memory || is<Load>(operation);
  });
  std::size_t calls = 0;
  bool is_in_loop = false;
  for (const BlockId id : context.graph().reverse_postorder()) {
    for (const auto& [operation, line] : context.function.blocks[id].body) {
      if (!is<Call>(operation) || std::get<Call>(operation).callee != context.id) continue;
      ++calls;
      is_in_loop = is_in_loop || context.loops().depth(id) > 0;
    }
  }
  const bool forks = calls > 1 || (is_in_loop && reads_memory);
  if (!forks || calls > most_calls || instruction_count(stub) > largest_test) return std::nullopt;
  return stub;
}

bool inline_partially(FunctionContext& context, const Function& inlinable_part) {
  return expand_calls(context, [&](const Instruction& at, BlockId block) -> const Function* {
    if (std::get<Call>(at.operation).callee != context.id ||
        !context.may_grow(instruction_count(inlinable_part), block, clocks_saved))
      return nullptr;
    context.record("partial inlining", at.line, context.show(at.operation),
                   "its first test, and the call only if that fails");
    return &inlinable_part;
  });
}

}  // namespace tacit::opt
