// Dead code: an assignment goes if nothing needs its value. See Muchnick, "Advanced Compiler Design
// and Implementation", 18.10.
//
//   x = a + b;  x = 0    =>    x = 0
//
// Liveness finds the values that are never read. It cannot see that a counter which only feeds
// itself is useless, so the variables that matter are also traced back from what the program does.
#include "ir/analysis/aliases.h"
#include "ir/analysis/liveness.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

IdVector<VarId, bool> variables_that_matter(const Function& function, const Aliases& aliases) {
  IdLists<VarId, VarId>::Pairs sources;
  std::vector<VarId> pending;
  sources.reserve(2 * function.variables.size());
  pending.reserve(function.variables.size());
  const auto need = [&](VarId variable) { pending.push_back(variable); };
  for (const Block& block : function.blocks) {
    for (const auto& [operation, line] : block.body) {
      const VarId* result = result_of(operation);
      if (effects_of(operation).is_pure() && !aliases.is_address_taken(*result)) {
        for_each_use(operation, [&](VarId source) { sources.emplace_back(*result, source); });
      } else {
        for_each_use(operation, need);
      }
    }
    for_each_use(block.terminator, need);
  }
  const IdLists<VarId, VarId> computed_from(function.variables.size(), sources);
  IdVector<VarId, bool> matters(function.variables.size());
  while (!pending.empty()) {
    const VarId variable = pending.back();
    pending.pop_back();
    if (matters[variable]) continue;
    matters[variable] = true;
    for (const VarId source : computed_from[variable]) need(source);
  }
  return matters;
}

class Sweeper {
 public:
  explicit Sweeper(FunctionContext& context)
      : context_(context),
        aliases_(context.aliases()),
        liveness_(context.liveness()),
        matters_(variables_that_matter(context.function, aliases_)),
        live_(context.function.variables.size()),
        overwritten_(context.function.variables.size()) {}

  bool sweep(BlockId id) {
    Block& block = context_.function.blocks[id];
    live_.clear();
    overwritten_.clear();
    for (const VarId variable : liveness_.live_out(id)) live_.insert(variable);
    for_each_use(block.terminator, [&](VarId variable) { live_.insert(variable); });
    bool changed = false;
    auto first_kept = block.body.end();
    for (auto instruction = block.body.end(); instruction != block.body.begin();) {
      auto& [operation, line] = *--instruction;
      if (effects_of(operation).is_pure() && is_useless(operation)) {
        context_.record("dead code", line, context_.show(operation), "");
        changed = true;
        continue;
      }
      if (Call* call = as<Call>(operation);
          call != nullptr && call->result && is_useless(operation)) {
        std::string before = context_.show(operation);
        call->result.reset();
        context_.record("dead code", line, std::move(before), context_.show(operation));
        changed = true;
      }
      step_back_over(operation);
      if (--first_kept != instruction) *first_kept = std::move(*instruction);
    }
    block.body.erase(block.body.begin(), first_kept);
    return changed;
  }

 private:
  // A variable in memory is dead only if this same block overwrites it.
  bool is_useless(const Operation& operation) const {
    const VarId result = *result_of(operation);
    if (const Copy* copy = as<Copy>(operation); copy != nullptr && copy->source == Operand(result))
      return true;
    if (aliases_.is_address_taken(result)) return overwritten_.contains(result);
    if (liveness_.is_given_up(result)) return !matters_[result];
    return !live_.contains(result) || !matters_[result];
  }

  void step_back_over(const Operation& operation) {
    if (const VarId* result = result_of(operation)) {
      live_.erase(*result);
      if (aliases_.is_address_taken(*result)) overwritten_.insert(*result);
    }
    for_each_use(operation, [&](VarId variable) { live_.insert(variable); });
    if (overwritten_.size() == 0) return;
    aliases_.for_each_access(
        operation, Access::read, [&](VarId variable) { overwritten_.erase(variable); },
        [&] { overwritten_.clear(); });
  }

  FunctionContext& context_;
  const Aliases& aliases_;
  const Liveness<VarId>& liveness_;
  IdVector<VarId, bool> matters_;
  SparseSet<VarId> live_;
  SparseSet<VarId> overwritten_;
};

}  // namespace

bool remove_dead_code(FunctionContext& context) {
  Sweeper sweeper(context);
  bool changed = false;
  for (const BlockId id : context.graph().reverse_postorder())
    changed = sweeper.sweep(id) || changed;
  return changed;
}

}  // namespace tacit::opt
