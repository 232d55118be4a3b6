// What a pass works with: the function, analyses of it that are made on demand, and the record of
// rewrites.
#pragma once

#include "ir/call_graph.h"
#include "ir/notation.h"
#include "opt/effects.h"
#include "opt/loops.h"
#include "opt/optimise.h"

namespace tacit::opt {

struct Whole {
  Whole(ir::Program& program, std::vector<Rewrite>* rewrites);

  ir::Program& program;
  ir::CallGraph calls;  // as they were before any inlining
  Effects effects;
  std::vector<Rewrite>* rewrites;
  std::optional<ir::ProgramNames> names;  // only when rewrites are recorded
};

class BlockEditor;

class Workspace {
 public:
  Workspace(Whole& whole, ir::FunctionId id, Level level);

  const ir::FlowGraph& graph();
  const Dominators& dominators();
  const Loops& loops();
  // To be called when an exit or the order of the blocks has changed.
  void forget_control_flow();

  // The text of an action or an exit. It is empty, and so costs nothing, when nothing is recorded.
  std::string show(const auto& code) { return notation_ ? notation_->text(code) : ""; }
  std::string show(const ir::Block& block);
  std::string name(ir::VarId variable) { return notation_ ? notation_->name(variable) : ""; }
  bool is_recording() const { return notation_.has_value(); }
  void record(std::string_view rule, Line line, std::string before, std::string after);

  Whole& whole;
  const ir::FunctionId id;
  ir::Function& function;
  const Level level;

 private:
  std::optional<ir::FlowGraph> graph_;
  std::optional<Dominators> dominators_;
  std::optional<Loops> loops_;
  std::optional<ir::Notation> notation_;
};

// Adds an empty block that every way into the loop goes through.
ir::BlockId add_preheader(Workspace& work, BlockEditor& editor, LoopId loop);

// For each variable, how many operands read it.
IdVector<ir::VarId, std::uint32_t> count_uses(const ir::Function& function);

}  // namespace tacit::opt
