// Global promotion: a global that a loop can reach only by its name is kept in a temporary for the
// length of the loop, and so can have a register. See Cooper and Lu, "Register Promotion in C
// Programs" (1997).
//
//   L1: g = g + 1;  if g < n goto L1    =>    t = g;  L1: t = t + 1;  if t < n goto L1;  g = t
#include "ir/analysis/aliases.h"
#include "ir/block_editor.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

struct Promotion {
  VarId global;
  VarId stand_in;
  bool is_written;
};

class Promoter {
 public:
  explicit Promoter(FunctionContext& context)
      : context_(context),
        function_(context.function),
        loops_(context.loops()),
        aliases_(context.aliases()),
        named_(function_.variables.size()),
        assigned_(function_.variables.size()),
        read_otherwise_(aliases_, Access::read, function_.variables.size()),
        written_otherwise_(aliases_, Access::write, function_.variables.size()),
        stand_ins_(function_.variables.size()),
        promotions_(loops_.size()) {}

  bool run() {
    for (const LoopId loop : loops_.outermost_first()) promote_in(loop);
    BlockEditor editor(function_);
    for (const BlockId from : context_.graph().reverse_postorder()) {
      for (const BlockId to : context_.graph().successors(from)) {
        std::vector<Instruction> copies = copies_on_edge(from, to);
        if (copies.empty()) continue;
        const BlockId between = editor.split_edge(from, to);
        function_.blocks[between].body = std::move(copies);
      }
    }
    return context_.finish(editor);
  }

 private:
  void survey(const Loop& loop) {
    named_.clear();
    assigned_.clear();
    read_otherwise_.clear();
    written_otherwise_.clear();
    const auto note = [&](VarId variable) {
      if (aliases_.is_address_taken(variable)) named_.insert(variable);
    };
    for (const BlockId id : loop.blocks) {
      for (const auto& [operation, line] : function_.blocks[id].body) {
        for_each_use(operation, note);
        if (const VarId* result = result_of(operation);
            result != nullptr && aliases_.is_address_taken(*result)) {
          note(*result);
          assigned_.insert(*result);
        }
        read_otherwise_.add_indirect(operation);
        written_otherwise_.add_indirect(operation);
      }
      for_each_use(function_.blocks[id].terminator, note);
    }
  }

  void promote_in(LoopId id) {
    const Loop& loop = loops_[id];
    if (recurses_in(context_, loop)) return;
    survey(loop);
    for (const VarId global : named_) {
      const bool is_written = assigned_.contains(global);
      if (written_otherwise_.covers(global) || (is_written && read_otherwise_.covers(global)))
        continue;
      const VarId stand_in = function_.new_temporary(function_.width_of(global));
      promotions_[id].push_back({global, stand_in, is_written});
      stand_ins_[global] = stand_in;
      context_.record("global promotion", function_.blocks[loop.header].terminator_line,
                      context_.name(global), context_.name(stand_in) + ", while the loop runs");
    }
    const auto rename = [&](VarId* variable) {
      if (variable == nullptr || !aliases_.is_address_taken(*variable)) return;
      *variable = stand_ins_[*variable].value_or(*variable);
    };
    const auto rename_operand = [&](Operand& operand) { rename(as<VarId>(operand)); };
    for (const BlockId block : loop.blocks) {
      for (Instruction& instruction : function_.blocks[block].body) {
        for_each_operand(instruction.operation, rename_operand);
        rename(result_of(instruction.operation));
      }
      for_each_operand(function_.blocks[block].terminator, rename_operand);
    }
    for (const Promotion& promotion : promotions_[id]) stand_ins_[promotion.global].reset();
  }

  std::vector<Instruction> copies_on_edge(BlockId from, BlockId to) const {
    std::vector<Instruction> copies;
    const Line line = function_.blocks[from].terminator_line;
    for (auto left = loops_.innermost(from); left && !loops_.contains(*left, to);
         left = loops_[*left].parent) {
      for (const auto& [global, stand_in, is_written] : promotions_[*left]) {
        if (is_written) copies.push_back({Copy{global, stand_in}, line});
      }
    }
    if (const auto entered = loops_.innermost(to); entered && !loops_.contains(*entered, from)) {
      for (const Promotion& promotion : promotions_[*entered]) {
        copies.push_back({Copy{promotion.stand_in, promotion.global}, line});
      }
    }
    return copies;
  }

  FunctionContext& context_;
  Function& function_;
  const Loops& loops_;
  const Aliases& aliases_;
  SparseSet<VarId> named_;
  SparseSet<VarId> assigned_;
  RegionModRef read_otherwise_;
  RegionModRef written_otherwise_;
  IdVector<VarId, std::optional<VarId>> stand_ins_;
  IdVector<LoopId, std::vector<Promotion>> promotions_;
};

}  // namespace

bool promote_globals(FunctionContext& context) {
  return context.loops().size() > 0 && Promoter(context).run();
}

}  // namespace tacit::opt
