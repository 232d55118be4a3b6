// What a pass works with: the function, analyses of it that are made on demand, and the record of
// rewrites.
#pragma once

#include "ir/analysis/aliases.h"
#include "ir/analysis/call_graph.h"
#include "ir/analysis/liveness.h"
#include "ir/analysis/loops.h"
#include "ir/analysis/mod_ref.h"
#include "ir/block_editor.h"
#include "ir/print/notation.h"
#include "opt/analysis/interval.h"
#include "opt/optimise.h"

namespace tacit::opt {

// What all the calls of a function have in common.
struct CallSites {
  std::uint32_t depth = 0;       // the most loops and recursions round any of them
  std::vector<Range> arguments;  // empty unless every call has been seen
};

struct ModuleContext {
  ModuleContext(ir::Program& program, ir::GrowthBudget& growth, Journal journal);
  // For just the `roots` and what they call.
  ModuleContext(ir::Program& program, const std::vector<ir::FunctionId>& roots,
                ir::GrowthBudget& growth, Journal journal);

  // Whether the program's own functions make all the calls that this one will ever get.
  bool knows_all_calls(ir::FunctionId id) const { return !has_unseen_calls[id]; }
  Range range_on_entry(ir::FunctionId id, ir::VarId variable) const;

  ir::Program& program;
  ir::CallGraph calls;  // as they were before any inlining
  ir::ModRef mod_ref;
  IdVector<ir::FunctionId, bool> has_unseen_calls;
  IdVector<ir::FunctionId, CallSites> call_sites;  // filled in as the callers are finished
  ir::GrowthBudget& growth;
  Journal journal;
  std::optional<ir::ProgramNames> names;  // only when rewrites are recorded
};

class FunctionContext {
 public:
  FunctionContext(ModuleContext& module, ir::FunctionId id, ir::Level level);

  const ir::FlowGraph& graph();
  const ir::Dominators& dominators();
  const ir::Loops& loops();
  // These three are as of the last pass that changed anything.
  const ir::Liveness<ir::VarId>& liveness();
  const ir::Aliases& aliases();
  const IdVector<ir::VarId, bool>& address_taken();
  void forget_data_flow();
  // To be called when a terminator or the order of the blocks has changed.
  void forget_control_flow();
  // Ends an edit of the blocks, and says whether it changed anything.
  bool finish(ir::BlockEditor& editor);
  // How many loops and recursions a block is in, counting those of the callers.
  std::uint32_t depth(ir::BlockId block);
  // Asks the budget for room for more instructions, which save clocks each time the block runs.
  bool may_grow(std::size_t instructions, ir::BlockId block, double clocks_saved);

  // The text of some code, with no labels, since no listing shows them as they are now. It is
  // empty, and so costs nothing, when nothing is recorded.
  std::string show(const ir::Operation& operation) {
    return notation_ ? notation_->text(operation) : "";
  }
  std::string show(const ir::Terminator& terminator) {
    return notation_ ? notation_->summary(terminator) : "";
  }
  std::string show(const ir::Block& block);
  std::string name(ir::VarId variable) { return notation_ ? notation_->name(variable) : ""; }
  bool is_recording() const { return notation_.has_value(); }
  void record(std::string_view rule, Line line, std::string before, std::string after);
  // To be called when a pass has changed the function.
  void record_run(PassId pass);

  ModuleContext& module;
  const ir::FunctionId id;
  ir::Function& function;
  const ir::Level level;
  const ir::Tuning tuning;
  // A product or a quotient is easier to reason about than its shifts and sums, so at -O2 it stays
  // whole until the end.
  bool keeps_arithmetic_whole;
  // A rule was held back because a value had other uses, which may turn out to be dead.
  bool rewriting_awaits_dead_code = false;
  // Some pass has reshaped the function, so plain rewrites from now on only clean up after it.
  bool is_reshaped = false;

 private:
  std::optional<ir::FlowGraph> graph_;
  std::optional<ir::Dominators> dominators_;
  std::optional<ir::Loops> loops_;
  std::optional<ir::Liveness<ir::VarId>> liveness_;
  std::optional<ir::Aliases> aliases_;
  std::optional<IdVector<ir::VarId, bool>> address_taken_;
  std::optional<ir::Notation> notation_;
  ir::ListedLines listing_;  // as of the last run that was recorded
};

// Adds an empty block that every way into the loop goes through.
ir::BlockId add_preheader(FunctionContext& context, ir::BlockEditor& editor, ir::LoopId loop);

// Whatever lives through such a loop is pushed and popped round the call, on every iteration.
bool recurses_in(FunctionContext& context, const ir::Loop& loop);

// For each variable, how many operands read it.
IdVector<ir::VarId, std::uint32_t> count_uses(const ir::Function& function);

}  // namespace tacit::opt
