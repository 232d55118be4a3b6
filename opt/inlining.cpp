// Inlining: a call is replaced by a copy of the function, with fresh variables.
//
//   param a;  x = call twice, 1    =>    n = a;  t = n + n;  x = t
#include <algorithm>
#include <unordered_map>

#include "opt/block_editor.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

// Sizes are counted in instructions.
constexpr std::size_t no_larger_than_a_call = 2;
constexpr std::size_t small = 6;
constexpr std::size_t worth_it_in_a_loop = 40;
constexpr std::size_t worth_it_when_called_once = 200;
constexpr std::size_t caller_limit = 600;
// Copies that leave the original in place may add this much to one caller.
constexpr std::size_t growth_limit = 120;
// Inlined arrays take up room for as long as the caller runs, and not just the callee.
constexpr std::uint32_t array_bytes_limit = 64;

std::uint64_t array_bytes(const Function& function) {
  std::uint64_t bytes = 0;
  for (const Variable& variable : function.variables) {
    if (variable.storage != Storage::global) bytes += variable.shape.array_bytes.value_or(0);
  }
  return bytes;
}

class Inliner {
 public:
  explicit Inliner(Workspace& work)
      : work_(work),
        caller_(work.function),
        editor_(work.function),
        size_(instruction_count(caller_)) {
    for (const VarId id : caller_.variables.ids()) {
      const Variable& variable = caller_.variables[id];
      if (variable.storage == Storage::global) globals_[variable.global] = id;
    }
  }

  bool run() {
    for (const BlockId original : work_.graph().forward_order()) {
      BlockId block = original;
      for (std::size_t i = 0; i < caller_.blocks[block].body.size();) {
        const Call* call = as<Call>(caller_.blocks[block].body[i].action);
        if (call != nullptr && is_worthwhile(*call, original)) {
          block = expand(block, std::exchange(i, 0), original);
        } else {
          ++i;
        }
      }
    }
    if (!editor_.finish()) return false;
    work_.forget_control_flow();
    return true;
  }

 private:
  bool is_worthwhile(const Call& call, BlockId block) {
    const Whole& whole = work_.whole;
    const Function& callee = whole.program.functions[call.callee];
    const bool is_library = caller_.origin == Origin::library;
    if (callee.primitive || callee.is_variadic ||
        (callee.origin == Origin::library) != is_library ||
        whole.calls.recursion(call.callee) != Recursion::none) {
      return false;
    }
    const bool caller_recurses = whole.calls.recursion(work_.id) != Recursion::none;
    const std::size_t size = instruction_count(callee);
    if (array_bytes(callee) > (caller_recurses ? 0 : array_bytes_limit) ||
        size_ + size > caller_limit) {
      return false;
    }
    const bool is_in_loop = work_.loops().depth(block) > 0 || caller_recurses;
    const bool gains_constants =
        std::any_of(call.arguments.begin(), call.arguments.end(),
                    [](const Operand& given) { return !is<VarId>(given); });
    const bool is_only_call =
        whole.calls.callers(call.callee).size() == 1 && whole.program.is_runnable;
    if (is_only_call && size <= worth_it_when_called_once &&
        (is_in_loop || gains_constants || size <= worth_it_in_a_loop)) {
      size_ += size;
      return true;
    }
    const std::size_t limit = work_.level == Level::size ? no_larger_than_a_call
                              : is_in_loop               ? worth_it_in_a_loop
                                                         : small;
    if (size > limit || (size > small && growth_ + size > growth_limit)) return false;
    size_ += size;
    growth_ += size > small ? size : 0;
    return true;
  }

  IdVector<VarId, VarId> copy_variables(const Function& callee) {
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

  // Gives the block that holds what came after the call.
  BlockId expand(BlockId block, std::size_t position, BlockId anchor) {
    const auto [action, line] = caller_.blocks[block].body[position];
    const Call& call = std::get<Call>(action);
    const Function& callee = work_.whole.program.functions[call.callee];
    work_.record("inlining", line, work_.show(action), "the body of " + callee.name);
    const IdVector<VarId, VarId> variables = copy_variables(callee);
    IdVector<BlockId, BlockId> blocks;
    while (blocks.size() < callee.blocks.size()) blocks.add(editor_.add_after(anchor));
    const BlockId rest = editor_.add_after(anchor);

    Block& head = caller_.blocks[block];
    Block& tail = caller_.blocks[rest];
    std::move(head.body.begin() + std::ptrdiff_t(position) + 1, head.body.end(),
              std::back_inserter(tail.body));
    head.body.resize(position);
    tail.exit = std::exchange(head.exit, Jump{blocks[entry_block]});
    tail.exit_line = std::exchange(head.exit_line, line);
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      head.body.push_back({Copy{variables[callee.parameters[i]], call.arguments[i]}, line});
    }

    const auto rename = [&](Operand& operand) {
      if (VarId* variable = variable_in(operand)) *variable = variables[*variable];
    };
    for (const BlockId id : callee.blocks.ids()) {
      Block& copy = caller_.blocks[blocks[id]];
      copy = {copy.label, callee.blocks[id].body, callee.blocks[id].exit,
              callee.blocks[id].exit_line};
      for (Instruction& instruction : copy.body) {
        for_each_operand(instruction.action, rename);
        if (VarId* result = result_of(instruction.action)) *result = variables[*result];
      }
      for_each_operand(copy.exit, rename);
      for_each_target(copy.exit, [&](BlockId& target) { target = blocks[target]; });
      if (const Return* back = as<Return>(copy.exit)) {
        if (call.result && back->value)
          copy.body.push_back({Copy{*call.result, *back->value}, copy.exit_line});
        copy.exit = Jump{rest};
      }
    }
    return rest;
  }

  Workspace& work_;
  Function& caller_;
  BlockEditor editor_;
  std::unordered_map<GlobalId, VarId> globals_;
  std::size_t size_;
  std::size_t growth_ = 0;
};

}  // namespace

bool inline_calls(Workspace& work) {
  if (work.whole.calls.callees(work.id).empty()) return false;
  work.loops();  // made now, while the blocks are as they were
  return Inliner(work).run();
}

}  // namespace tacit::opt
