// Loop-invariant motion: what comes out the same on every iteration is computed once, before the
// loop.
//
//   L1: t = n << 1;  x = x + t;  if x < y goto L1    =>    t = n << 1;  L1: x = x + t; ...
//
// The result must be assigned nowhere else in the loop, and its earlier value must not be needed.
// Then it does no harm to compute it even if the loop would not have. See Aho, Sethi and Ullman,
// "Compilers" (1986), 10.7.
#include "ir/analysis/aliases.h"
#include "ir/analysis/liveness.h"
#include "ir/block_editor.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

enum class Extent : std::uint8_t { header, whole_loop };

class Hoister {
 public:
  Hoister(FunctionContext& context, Extent extent)
      : context_(context),
        extent_(extent),
        function_(context.function),
        aliases_(context.aliases()),
        liveness_(context.liveness()),
        written_(aliases_, Access::write, function_.variables.size()),
        assignments_(function_.variables.size()),
        hoisted_(function_.variables.size()),
        editor_(function_) {}

  bool run() {
    for (const LoopId loop : context_.loops().outermost_first()) hoist_from(loop);
    return context_.finish(editor_);
  }

 private:
  void for_each_result(const Loop& loop, auto visit) {
    for (const BlockId block : loop.blocks) {
      for (const Instruction& instruction : function_.blocks[block].body) {
        if (const VarId* result = result_of(instruction.operation)) visit(*result);
      }
    }
  }

  bool can_move(const Operation& operation, BlockId header) const {
    if (!effects_of(operation).is_pure()) return false;
    const VarId result = *result_of(operation);
    if (aliases_.is_address_taken(result) || assignments_[result] > 1 ||
        liveness_.is_live_in(header, result)) {
      return false;
    }
    // Holding a register all through the loop costs more than a move does.
    if (const Copy* copy = as<Copy>(operation)) {
      const VarId* source = as<VarId>(copy->source);
      if (source == nullptr || !aliases_.is_address_taken(*source)) return false;
    }
    bool varies = is<Load>(operation) && written_.covers(*address_in(operation));
    for_each_use(operation, [&](VarId used) {
      varies = varies || (written_.covers(used) && !hoisted_.contains(used));
    });
    return !varies;
  }

  void hoist_from(LoopId id) {
    const Loop& loop = context_.loops()[id];
    if (recurses_in(context_, loop)) return;
    written_.clear();
    hoisted_.clear();
    for_each_result(loop, [&](VarId result) { assignments_[result] = 0; });
    for_each_result(loop, [&](VarId result) { ++assignments_[result]; });
    for (const BlockId block : loop.blocks) {
      for (const Instruction& instruction : function_.blocks[block].body)
        written_.add(instruction.operation);
    }
    std::vector<Instruction> moved;
    for (const BlockId block : loop.blocks) {
      if (extent_ == Extent::header && block != loop.header) break;
      bool is_sure_to_run = block == loop.header;
      std::erase_if(function_.blocks[block].body, [&](const Instruction& instruction) {
        is_sure_to_run = is_sure_to_run && !effects_of(instruction.operation).may_stop;
        if (!can_move(instruction.operation, loop.header)) return false;
        hoisted_.insert(*result_of(instruction.operation));
        moved.push_back(instruction);
        if (!is_sure_to_run) mark_speculative(moved.back().operation);
        const std::string text = context_.show(instruction.operation);
        context_.record("loop-invariant motion", instruction.line, text,
                        text + ", before the loop");
        return true;
      });
    }
    if (moved.empty()) return;
    const BlockId preheader = add_preheader(context_, editor_, id);
    function_.blocks[preheader].body = std::move(moved);
  }

  FunctionContext& context_;
  Extent extent_;
  Function& function_;
  const Aliases& aliases_;
  const Liveness<VarId>& liveness_;
  RegionModRef written_;
  IdVector<VarId, std::uint32_t> assignments_;
  SparseSet<VarId> hoisted_;
  BlockEditor editor_;
};

}  // namespace

bool hoist_invariants(FunctionContext& context) {
  return context.loops().size() > 0 && Hoister(context, Extent::whole_loop).run();
}

bool hoist_invariants_of_tests(FunctionContext& context) {
  return context.loops().size() > 0 && Hoister(context, Extent::header).run();
}

}  // namespace tacit::opt
