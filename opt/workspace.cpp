#include "opt/workspace.h"

#include "opt/block_editor.h"

namespace tacit::opt {

Whole::Whole(ir::Program& program, std::vector<Rewrite>* rewrites)
    : program(program),
      calls(program, ir::own_functions(program)),
      effects(program, calls),
      rewrites(rewrites) {
  if (rewrites != nullptr) names.emplace(program);
}

Workspace::Workspace(Whole& whole, ir::FunctionId id, Level level)
    : whole(whole), id(id), function(whole.program.functions[id]), level(level) {
  if (whole.names) notation_.emplace(*whole.names, function);
}

const ir::FlowGraph& Workspace::graph() { return graph_ ? *graph_ : graph_.emplace(function); }

const Dominators& Workspace::dominators() {
  return dominators_ ? *dominators_ : dominators_.emplace(graph());
}

const Loops& Workspace::loops() { return loops_ ? *loops_ : loops_.emplace(graph(), dominators()); }

void Workspace::forget_control_flow() {
  graph_.reset();
  dominators_.reset();
  loops_.reset();
}

std::string Workspace::show(const ir::Block& block) {
  if (!notation_) return "";
  std::string text;
  for (const ir::Instruction& instruction : block.body) text += show(instruction.action) + "; ";
  return text + show(block.exit);
}

void Workspace::record(std::string_view rule, Line line, std::string before, std::string after) {
  if (notation_) whole.rewrites->push_back({line, rule, std::move(before), std::move(after)});
}

ir::BlockId add_preheader(Workspace& work, BlockEditor& editor, LoopId loop) {
  const ir::BlockId header = work.loops()[loop].header;
  const ir::BlockId preheader = editor.add_before(header);
  work.function.blocks[preheader].exit = ir::Jump{header};
  for (const ir::BlockId from : work.graph().predecessors(header)) {
    if (!work.loops().contains(loop, from))
      retarget(work.function.blocks[from].exit, header, preheader);
  }
  return preheader;
}

IdVector<ir::VarId, std::uint32_t> count_uses(const ir::Function& function) {
  IdVector<ir::VarId, std::uint32_t> uses(function.variables.size());
  ir::for_each_use(function, [&](ir::VarId variable) { ++uses[variable]; });
  return uses;
}

}  // namespace tacit::opt
