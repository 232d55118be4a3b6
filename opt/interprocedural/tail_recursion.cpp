// Tail recursion: a function that calls itself as its last act can jump to its own start instead.
// What it would add to the result afterwards, or multiply it by, is gathered on the way down. See
// Muchnick, "Advanced Compiler Design and Implementation", 15.1.
//
//   t = call f, m;  r = t + x;  return r    =>    total = total + x;  n = m;  goto start
//   return y                                =>    r = y + total;  return r
#include <algorithm>

#include "ir/block_editor.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr int longest_way_out = 8;  // in blocks

struct Contribution {
  BinaryOp op;
  Operand operand;
};

struct TailCall {
  BlockId block;
  std::size_t position;
  std::optional<Contribution> contribution;
};

// Follows the result of a call through what comes after it.
class WayOut {
 public:
  WayOut(const IdVector<VarId, bool>& address_taken, std::optional<VarId> result)
      : address_taken_(address_taken), holder_(result) {}

  bool passes(const Operation& operation) {
    const VarId* result = result_of(operation);
    if (!holder_ || result == nullptr || address_taken_[*result]) return false;
    const Operand held = *holder_;
    assigned_.push_back(*holder_);
    holder_ = *result;
    if (const Copy* copy = as<Copy>(operation)) return copy->source == held;

    const Binary* binary = as<Binary>(operation);
    if (binary == nullptr || contribution_) return false;
    if (binary->op != BinaryOp::add && binary->op != BinaryOp::multiply) return false;
    if (binary->left != held && binary->right != held) return false;
    const Operand other = binary->left == held ? binary->right : binary->left;
    contribution_ = {binary->op, other};
    const VarId* variable = as<VarId>(other);
    return variable == nullptr || (!address_taken_[*variable] &&
                                   std::count(assigned_.begin(), assigned_.end(), *variable) == 0);
  }

  bool is_returned_by(const Return& back) const {
    return holder_ ? back.value == Operand(*holder_) : !back.value;
  }

  const std::optional<Contribution>& contribution() const { return contribution_; }

 private:
  const IdVector<VarId, bool>& address_taken_;
  std::optional<VarId> holder_;
  std::vector<VarId> assigned_;
  std::optional<Contribution> contribution_;
};

std::optional<TailCall> tail_call_in(const FunctionContext& context, BlockId id,
                                     const IdVector<VarId, bool>& address_taken) {
  const Block* block = &context.function.blocks[id];
  const auto last = std::find_if(block->body.rbegin(), block->body.rend(),
                                 [](const Instruction& at) { return is<Call>(at.operation); });
  if (last == block->body.rend()) return std::nullopt;
  const Call& call = std::get<Call>(last->operation);
  if (call.callee != context.id || (call.result && address_taken[*call.result]))
    return std::nullopt;

  const std::size_t position = block->body.rend() - last - 1;
  WayOut way(address_taken, call.result);
  std::size_t next = position + 1;
  for (int blocks = 0; blocks < longest_way_out; ++blocks) {
    for (; next < block->body.size(); ++next) {
      if (!way.passes(block->body[next].operation)) return std::nullopt;
    }
    if (const Return* back = as<Return>(block->terminator);
        back != nullptr && way.is_returned_by(*back)) {
      return TailCall{id, position, way.contribution()};
    }
    if (!is<Jump>(block->terminator)) break;
    block = &context.function.blocks[std::get<Jump>(block->terminator).target];
    next = 0;
  }
  return std::nullopt;
}

// Each call has locals of its own, which a pointer could tell apart.
bool has_address_taken_local(const Function& function, const IdVector<VarId, bool>& address_taken) {
  for (const VarId id : function.variables.ids()) {
    if (address_taken[id] && function.variables[id].storage != Storage::global) return true;
  }
  return false;
}

// A recursion with no way to end is left to overflow the stack, which tells its author more than a
// loop would.
bool can_end(FunctionContext& context, const std::vector<TailCall>& calls) {
  IdVector<BlockId, bool> is_closed(context.function.blocks.size());
  for (const TailCall& call : calls) is_closed[call.block] = true;
  for (std::vector<BlockId> pending{entry_block}; !pending.empty();) {
    const BlockId block = pending.back();
    pending.pop_back();
    if (is_closed[block]) continue;
    is_closed[block] = true;
    if (is<Return>(context.function.blocks[block].terminator)) return true;
    for (const BlockId next : context.graph().successors(block)) pending.push_back(next);
  }
  return false;
}

// The arguments go by way of temporaries, since one may read a parameter that another replaces.
void jump_instead(Function& function, const TailCall& tail, std::optional<VarId> total,
                  BlockId start) {
  Block& block = function.blocks[tail.block];
  const auto [operation, line] = block.body[tail.position];
  block.body.resize(tail.position);
  if (tail.contribution && total) {
    block.body.push_back(
        {Binary{*total, tail.contribution->op, *total, tail.contribution->operand}, line});
  }
  std::vector<Instruction> assignments;
  for (const Operand& argument : std::get<Call>(operation).arguments) {
    const VarId held = function.new_temporary(function.width_of(argument));
    block.body.push_back({Copy{held, argument}, line});
    assignments.push_back({Copy{function.parameters[assignments.size()], held}, line});
  }
  block.body.insert(block.body.end(), assignments.begin(), assignments.end());
  block.terminator = Jump{start};
  block.terminator_line = line;
}

void add_total_to_results(Function& function, VarId total, BinaryOp op) {
  const Width width = function.width_of(total);
  function.blocks[entry_block].body.push_back(
      {Copy{total, constant(op == BinaryOp::add ? 0 : 1, width)}, function.line});
  for (Block& block : function.blocks) {
    Return* back = as<Return>(block.terminator);
    if (back == nullptr || !back->value) continue;
    const VarId result = function.new_temporary(width);
    block.body.push_back({Binary{result, op, *back->value, total}, block.terminator_line});
    back->value = result;
  }
}

}  // namespace

bool remove_tail_recursion(FunctionContext& context) {
  Function& function = context.function;
  const IdVector<VarId, bool> address_taken = address_taken_variables(function);
  if (function.is_variadic || has_address_taken_local(function, address_taken)) return false;

  std::vector<TailCall> calls;
  std::optional<BinaryOp> gathering;
  for (const BlockId block : context.graph().reverse_postorder()) {
    const std::optional<TailCall> call = tail_call_in(context, block, address_taken);
    if (!call) continue;
    if (call->contribution) {
      if (gathering.value_or(call->contribution->op) != call->contribution->op) continue;
      gathering = call->contribution->op;
    }
    calls.push_back(*call);
  }
  if (calls.empty() || !can_end(context, calls)) return false;

  std::optional<VarId> total;
  if (gathering) total = function.new_temporary(function.result.value());
  BlockEditor editor(function);
  const BlockId start = editor.add_after(entry_block);
  for (const TailCall& call : calls) {
    const auto& [operation, line] = function.blocks[call.block].body[call.position];
    context.record("tail recursion", line, context.show(operation),
                   "a jump to the start of the function");
    jump_instead(function, call, total, start);
  }
  Block& entry = function.blocks[entry_block];
  function.blocks[start].body = std::exchange(entry.body, {});
  function.blocks[start].terminator = std::exchange(entry.terminator, Jump{start});
  function.blocks[start].terminator_line = entry.terminator_line;
  if (total && gathering) add_total_to_results(function, *total, *gathering);
  editor.finish();
  context.forget_control_flow();
  return true;
}

}  // namespace tacit::opt
