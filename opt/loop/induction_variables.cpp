// Induction variables: a value that goes up in step with a loop's counter is stepped too, rather
// than computed afresh on each iteration. Sums and products distribute even when they wrap, so this
// is exact. See Allen, Cocke and Kennedy, "Reduction of Operator Strength" (1981).
//
//   L1: t = k * 40;  x = a[t];  k = k + 1;  ...
//   =>  p = k * 40;  L1: x = a[p];  k = k + 1;  p = p + 40;  ...
#include <algorithm>

#include "ir/block_editor.h"
#include "opt/analysis/induction_variables.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

// In clocks. A step takes 4, and the new variable needs a register.
constexpr int worth_a_variable = 7;
constexpr int copy_clocks = 2;
constexpr int addition_clocks = 3;
constexpr int shift_clocks = 2;
constexpr int multiplication_clocks = 126;
constexpr std::size_t most_in_a_loop = 3;
constexpr std::size_t most_candidates = 64;

struct Candidate {
  BlockId block;
  Linear value;
  int clocks;
};

// The derived variables of a block that something other than a derived variable needs.
std::vector<Linear> needed_in(const Function& function, const Block& block,
                              const InductionVariables& induction) {
  DerivedVariables derived(function, induction);
  std::vector<Linear> needed;
  const auto need = [&](VarId used) {
    std::optional<Linear> value = derived.of(used);
    if (value && value->is_current && !value->recipe.empty()) needed.push_back(std::move(*value));
  };
  for (const auto& [operation, line] : block.body) {
    const std::size_t earlier = needed.size();
    for_each_use(operation, need);
    const bool is_derived = derived.read(operation) && !is<Copy>(operation);
    const std::optional<Linear> value =
        is_derived ? derived.of(*result_of(operation)) : std::nullopt;
    if (value && value->is_current) needed.resize(earlier);
  }
  for_each_use(block.terminator, need);
  return needed;
}

int clocks_of(const Block& block, const Linear& value) {
  int clocks = copy_clocks;
  for (const std::size_t position : value.recipe) {
    if (is<Copy>(block.body[position].operation)) continue;
    const auto& binary = std::get<Binary>(block.body[position].operation);
    clocks += binary.op == BinaryOp::multiply ? multiplication_clocks
              : binary.op == BinaryOp::shift_left
                  ? shift_clocks * std::get<Constant>(binary.right).value
                  : addition_clocks;
  }
  return clocks;
}

std::vector<Candidate> best_candidates(FunctionContext& context, LoopId loop,
                                       const IdVector<VarId, bool>& address_taken) {
  const InductionVariables induction(context.function, context.loops()[loop], address_taken);
  std::vector<Candidate> candidates;
  for (const BlockId id : context.loops()[loop].blocks) {
    if (!runs_once_an_iteration(context, loop, id)) continue;
    const Block& block = context.function.blocks[id];
    for (Linear& value : needed_in(context.function, block, induction)) {
      const int clocks = clocks_of(block, value);
      const std::vector<BlockId>& steps = induction.stepped_in(value.counter);
      const bool is_stepped_faster = std::any_of(steps.begin(), steps.end(), [&](BlockId in) {
        return context.loops().innermost(in) != loop;
      });
      const bool is_new = std::none_of(candidates.begin(), candidates.end(), [&](const auto& old) {
        return old.block == id && old.value.recipe == value.recipe;
      });
      const bool ends_in_copy = is<Copy>(block.body[value.recipe.back()].operation);
      if (clocks >= worth_a_variable && !ends_in_copy && candidates.size() < most_candidates &&
          !is_stepped_faster && is_new) {
        candidates.push_back({id, std::move(value), clocks});
      }
    }
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& a, const Candidate& b) { return a.clocks > b.clocks; });
  if (candidates.size() > most_in_a_loop) candidates.resize(most_in_a_loop);
  return candidates;
}

// Copies the recipe with fresh variables, and gives the last of them.
VarId compute_first_value(Function& function, const Candidate& candidate, BlockId preheader) {
  std::unordered_map<VarId, VarId> fresh;
  VarId last{};
  for (const std::size_t position : candidate.value.recipe) {
    Instruction copy = function.blocks[candidate.block].body[position];
    for_each_operand(copy.operation, [&](Operand& operand) {
      VarId* variable = as<VarId>(operand);
      if (variable != nullptr && fresh.contains(*variable)) *variable = fresh[*variable];
    });
    last = function.new_temporary(Width::word);
    fresh[std::exchange(*result_of(copy.operation), last)] = last;
    function.blocks[preheader].body.push_back(std::move(copy));
  }
  return last;
}

void step_with_counter(Function& function, const Loop& loop, const Linear& value, VarId follower) {
  for (const BlockId block : loop.blocks) {
    std::vector<Instruction>& body = function.blocks[block].body;
    for (auto at = body.begin(); at != body.end(); ++at) {
      const std::optional<std::int64_t> step = step_of(function, at->operation);
      if (!step || *result_of(at->operation) != value.counter) continue;
      const Binary follow{follower, BinaryOp::add, follower, constant(*step * value.scale)};
      at = body.insert(at, {follow, at->line}) + 1;
    }
  }
}

}  // namespace

bool reduce_induction_variables(FunctionContext& context) {
  Function& function = context.function;
  BlockEditor editor(function);
  IdVector<VarId, bool> address_taken = address_taken_variables(function);
  for (const LoopId id : context.loops().outermost_first()) {
    const Loop& loop = context.loops()[id];
    if (!context.loops().is_innermost(id)) continue;
    const std::vector<Candidate> chosen = best_candidates(context, id, address_taken);
    if (chosen.empty()) continue;

    const BlockId preheader = add_preheader(context, editor, id);
    std::vector<VarId> followers;
    for (const Candidate& candidate : chosen) {
      followers.push_back(compute_first_value(function, candidate, preheader));
    }
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      auto& [operation, line] =
          function.blocks[chosen[i].block].body[chosen[i].value.recipe.back()];
      std::string before = context.show(operation);
      operation = Copy{*result_of(operation), followers[i]};
      context.record(
          "induction variable", line, std::move(before),
          context.show(operation) + ", which moves with " + context.name(chosen[i].value.counter));
    }
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      step_with_counter(function, loop, chosen[i].value, followers[i]);
    }
  }
  return context.finish(editor);
}

}  // namespace tacit::opt
