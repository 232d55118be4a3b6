// Basic blocks as a course draws them. Instructions are numbered, and the first of a block is its
// leader.
#include <fmt/core.h>

#include "ir/analysis/liveness.h"
#include "ir/print/notation.h"
#include "ir/print/printer.h"

namespace tacit::ir {
namespace {

std::string block_name(BlockId block) { return fmt::format("B{}", index_of(block) + 1); }

std::string in_a_row(const auto& items, auto name) {
  std::vector<std::string> names;
  for (const auto& item : items) names.push_back(name(item));
  return names.empty() ? "none" : joined(names, ", ");
}

std::string print_flow_graph(Function function, const ProgramNames& names) {
  for (const BlockId id : function.blocks.ids()) function.blocks[id].label = block_name(id);
  Notation notation(names, function);
  const FlowGraph graph(function);
  const Liveness<VarId> liveness = live_variables(function, graph, LivenessBudget::none);
  const auto variable_name = [&](VarId variable) { return notation.name(variable); };
  std::string text;
  std::size_t number = 1;
  for (const BlockId id : function.blocks.ids()) {
    const Block& block = function.blocks[id];
    text += fmt::format("{}: leader {}{}\n", block.label, number,
                        graph.is_reachable(id) ? "" : ", unreachable");
    text += fmt::format("  from: {}\n", in_a_row(graph.predecessors(id), block_name));
    text += fmt::format("  live in: {}\n", in_a_row(liveness.live_in(id), variable_name));
    for (const Instruction& instruction : block.body) {
      text += fmt::format("  {:>4}  {}\n", number++, notation.text(instruction.operation));
    }
    text += fmt::format("  {:>4}  {}\n", number++, notation.text(block.terminator));
    text += fmt::format("  live out: {}\n", in_a_row(liveness.live_out(id), variable_name));
    text += fmt::format("  to: {}\n", in_a_row(graph.successors(id), block_name));
  }
  return text;
}

}  // namespace

std::string print_flow_graphs(const Program& program) {
  const ProgramNames names(program);
  std::vector<std::string> parts;
  for (const FunctionId id : program.functions.ids()) {
    const Function& function = program.functions[id];
    if (function.origin == Origin::user) {
      parts.push_back(
          fmt::format("function {}\n{}", names.of(id), print_flow_graph(function, names)));
    } else if (function.origin == Origin::top_level && !function.is_empty()) {
      parts.push_back("top level\n" + print_flow_graph(function, names));
    }
  }
  return joined(parts, "\n");
}

}  // namespace tacit::ir
