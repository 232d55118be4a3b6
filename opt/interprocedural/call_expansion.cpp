#include "opt/interprocedural/call_expansion.h"

#include <algorithm>
#include <unordered_map>

#include "ir/block_editor.h"

namespace tacit::opt {

using namespace ir;

namespace {

class CallExpander {
 public:
  CallExpander(Function& caller, BlockEditor& editor) : caller_(caller), editor_(editor) {
    for (const VarId id : caller_.variables.ids()) {
      const Variable& variable = caller_.variables[id];
      if (variable.storage == Storage::global) globals_[variable.global] = id;
    }
  }

  // Gives the block that holds what came after the call.
  BlockId expand(BlockId block, std::size_t position, BlockId anchor, const Function& callee);

 private:
  IdVector<VarId, VarId> copy_variables(const Function& callee);

  Function& caller_;
  BlockEditor& editor_;
  std::unordered_map<GlobalId, VarId> globals_;
};

IdVector<VarId, VarId> CallExpander::copy_variables(const Function& callee) {
  IdVector<VarId, bool> is_needed = mentioned_variables(callee);
  for (const VarId parameter : callee.parameters) is_needed[parameter] = true;
  IdVector<VarId, VarId> copies(callee.variables.size());
  for (const VarId id : callee.variables.ids()) {
    if (!is_needed[id]) continue;
    Variable variable = callee.variables[id];
    if (variable.storage == Storage::temporary) variable.name.clear();
    if (variable.storage != Storage::global) {
      copies[id] = caller_.variables.add(std::move(variable));
      continue;
    }
    const auto [entry, is_new] = globals_.try_emplace(variable.global);
    if (is_new) entry->second = caller_.variables.add(std::move(variable));
    copies[id] = entry->second;
  }
  return copies;
}

BlockId CallExpander::expand(BlockId block, std::size_t position, BlockId anchor,
                             const Function& callee) {
  const auto [operation, line] = caller_.blocks[block].body[position];
  const Call& call = std::get<Call>(operation);
  const IdVector<VarId, VarId> variables = copy_variables(callee);
  IdVector<BlockId, BlockId> blocks;
  while (blocks.size() < callee.blocks.size()) blocks.add(editor_.add_after(anchor));
  const BlockId rest = editor_.add_after(anchor);

  Block& head = caller_.blocks[block];
  Block& tail = caller_.blocks[rest];
  std::move(head.body.begin() + std::ptrdiff_t(position) + 1, head.body.end(),
            std::back_inserter(tail.body));
  head.body.resize(position);
  tail.terminator = std::exchange(head.terminator, Jump{blocks[entry_block]});
  tail.terminator_line = std::exchange(head.terminator_line, line);
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    head.body.push_back({Copy{variables[callee.parameters[i]], call.arguments[i]}, line});
  }

  const auto rename = [&](Operand& operand) {
    if (VarId* variable = variable_in(operand)) *variable = variables[*variable];
  };
  for (const BlockId id : callee.blocks.ids()) {
    Block& copy = caller_.blocks[blocks[id]];
    copy = {copy.label, callee.blocks[id].body, callee.blocks[id].terminator,
            callee.blocks[id].terminator_line};
    for (Instruction& instruction : copy.body) {
      for_each_operand(instruction.operation, rename);
      if (VarId* result = result_of(instruction.operation)) *result = variables[*result];
    }
    for_each_operand(copy.terminator, rename);
    for_each_target(copy.terminator, [&](BlockId& target) { target = blocks[target]; });
    if (const Return* back = as<Return>(copy.terminator)) {
      if (call.result && back->value)
        copy.body.push_back({Copy{*call.result, *back->value}, copy.terminator_line});
      copy.terminator = Jump{rest};
    }
  }
  return rest;
}

}  // namespace

bool expand_calls(FunctionContext& context, const CallChoice& choose) {
  context.loops();  // made now, while the blocks are as they were
  BlockEditor editor(context.function);
  CallExpander expander(context.function, editor);
  for (const BlockId original : context.graph().reverse_postorder()) {
    BlockId block = original;
    for (std::size_t i = 0; i < context.function.blocks[block].body.size();) {
      const Instruction& instruction = context.function.blocks[block].body[i];
      if (const Function* code =
              is<Call>(instruction.operation) ? choose(instruction, original) : nullptr) {
        block = expander.expand(block, std::exchange(i, 0), original, *code);
      } else {
        ++i;
      }
    }
  }
  return context.finish(editor);
}

}  // namespace tacit::opt
