// A search for the least element often keeps only its place, and loads it again on every iteration.
// The place seldom changes, so the element is kept too, and loaded only when it does.
//
//                   L1: x = a[j];  y = a[m];  if x >= y goto L2;  m = j;             L2:
//   =>   y = a[m];  L1: x = a[j];             if x >= y goto L2;  m = j;  y = a[m];  L2:
#include <algorithm>

#include "ir/analysis/aliases.h"
#include "ir/block_editor.h"
#include "opt/analysis/induction_variables.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr int longest_address_chain = 8;

using Code = std::vector<Instruction>;

// A branch, and the side of it that runs when there is a new record.
struct Contest {
  BlockId test;
  BlockId update;
};

class LoadEliminator {
 public:
  LoadEliminator(FunctionContext& context, const Aliases& aliases, LoopId id)
      : context_(context),
        function_(context.function),
        aliases_(aliases),
        loop_(context.loops()[id]),
        written_(aliases, Access::write, function_.variables.size()) {
    for (const BlockId block : loop_.blocks) {
      for (const auto& [operation, line] : function_.blocks[block].body) written_.add(operation);
    }
  }

  // Adds to `before_loop` what gives the record its first value.
  void keep(Contest contest, Operand& compared, Code& before_loop) {
    const std::optional<Code> first = recipe_for(contest, compared);
    const auto loads = [](const Instruction& at) { return is<Load>(at.operation); };
    if (!first || std::none_of(first->begin(), first->end(), loads)) return;
    const VarId record = function_.new_temporary(function_.width_of(compared));
    const auto add = [&](Code recipe, Code& to) {
      *result_of(recipe.back().operation) = record;
      to.insert(to.end(), recipe.begin(), recipe.end());
    };
    add(*first, before_loop);
    add(recipe_for(contest, compared).value(), function_.blocks[contest.update].body);
    const Block& test = function_.blocks[contest.test];
    std::string before = context_.show(test.terminator);
    compared = record;
    context_.record("load PRE", test.terminator_line, std::move(before),
                    context_.show(test.terminator) + ", and " + context_.name(record) +
                        " is loaded only when its place changes");
  }

 private:
  // What computes the value with fresh variables, if only the update can change it.
  std::optional<Code> recipe_for(Contest contest, Operand value) {
    Code recipe;
    room_ = longest_address_chain;
    const auto end = function_.blocks[contest.test].body.crbegin();
    return trace(contest, value, end, recipe) ? std::optional(recipe) : std::nullopt;
  }

  bool trace(Contest contest, Operand& value, const Code::const_reverse_iterator& from,
             Code& recipe) {
    const VarId* variable = as<VarId>(value);
    if (variable == nullptr) return true;
    if (aliases_.is_address_taken(*variable)) return !written_.covers(*variable);
    const Code& body = function_.blocks[contest.test].body;
    const auto maker = std::find_if(from, body.crend(), [&](const Instruction& at) {
      return assigns(at.operation, *variable);
    });
    if (maker == body.crend()) {
      return std::none_of(loop_.blocks.begin(), loop_.blocks.end(), [&](BlockId block) {
        return block != contest.update && assigns(function_.blocks[block], *variable);
      });
    }
    Instruction copy = *maker;
    bool is_steady = room_-- > 0 && effects_of(copy.operation).is_pure() &&
                     !(is<Load>(copy.operation) && written_.covers(*address_in(copy.operation)));
    for_each_operand(copy.operation, [&](Operand& operand) {
      is_steady = is_steady && trace(contest, operand, maker + 1, recipe);
    });
    if (!is_steady) return false;
    value = *result_of(copy.operation) = function_.new_temporary(function_.width_of(value));
    mark_speculative(copy.operation);
    recipe.push_back(std::move(copy));
    return true;
  }

  FunctionContext& context_;
  Function& function_;
  const Aliases& aliases_;
  const Loop& loop_;
  RegionModRef written_;
  int room_ = 0;
};

std::vector<Contest> contests_in(FunctionContext& context, LoopId id) {
  std::vector<Contest> contests;
  for (const BlockId test : context.loops()[id].blocks) {
    const Branch* branch = as<Branch>(context.function.blocks[test].terminator);
    if (branch == nullptr || branch->comparison == BinaryOp::equal ||
        branch->comparison == BinaryOp::not_equal || leaves(context, id, test))
      continue;
    for (const BlockId side : {branch->if_true, branch->if_false}) {
      const Jump* jump = as<Jump>(context.function.blocks[side].terminator);
      const BlockId other = side == branch->if_true ? branch->if_false : branch->if_true;
      if (jump != nullptr && jump->target == other) contests.push_back({test, side});
    }
  }
  return contests;
}

}  // namespace

bool eliminate_redundant_loads(FunctionContext& context) {
  std::optional<Aliases> aliases;
  std::vector<std::pair<LoopId, Code>> first_values;
  for (const LoopId id : context.loops().outermost_first()) {
    if (!context.loops().is_innermost(id) || recurses_in(context, context.loops()[id])) continue;
    const std::vector<Contest> contests = contests_in(context, id);
    if (contests.empty()) continue;
    if (!aliases) aliases.emplace(context.module.mod_ref, context.function);
    LoadEliminator keeper(context, *aliases, id);
    Code before_loop;
    for (const Contest contest : contests) {
      auto& branch = std::get<Branch>(context.function.blocks[contest.test].terminator);
      for (Operand* side : {&branch.left, &branch.right}) keeper.keep(contest, *side, before_loop);
    }
    if (!before_loop.empty()) first_values.emplace_back(id, std::move(before_loop));
  }
  BlockEditor editor(context.function);
  for (auto& [id, code] : first_values) {
    const BlockId preheader = add_preheader(context, editor, id);
    context.function.blocks[preheader].body = std::move(code);
  }
  return context.finish(editor);
}

}  // namespace tacit::opt
