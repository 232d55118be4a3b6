#include "opt/context.h"

#include <algorithm>
#include <array>

#include "ir/block_editor.h"

namespace tacit::opt {

ModuleContext::ModuleContext(ir::Program& program, ir::GrowthBudget& growth, Journal journal)
    : ModuleContext(program, ir::own_functions(program), growth, journal) {}

ModuleContext::ModuleContext(ir::Program& program, const std::vector<ir::FunctionId>& roots,
                             ir::GrowthBudget& growth, Journal journal)
    : program(program),
      calls(program, roots),
      mod_ref(program, calls),
      has_unseen_calls(program.functions.size(), !program.is_runnable),
      call_sites(program.functions.size(), {.depth = program.is_runnable ? 0U : 1U}),
      growth(growth),
      journal(journal) {
  if (journal.rewrites != nullptr) names.emplace(program);
  has_unseen_calls[program.top_level] = true;
  if (const std::optional<ir::FunctionId> main = program.main()) has_unseen_calls[*main] = true;
  for (const ir::FunctionId id : calls.callees(ir::unknown_callee)) {
    has_unseen_calls[id] = true;
    call_sites[id].depth = 1;
  }
  for (const ir::FunctionId id : program.functions.ids()) {
    if (program.functions[id].origin == ir::Origin::library) has_unseen_calls[id] = true;
  }
}

Range ModuleContext::range_on_entry(ir::FunctionId id, ir::VarId variable) const {
  const ir::Function& function = program.functions[id];
  const std::vector<Range>& arguments = call_sites[id].arguments;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (function.parameters[i] == variable) return arguments[i];
  }
  return any_value(function.width_of(variable));
}

FunctionContext::FunctionContext(ModuleContext& module, ir::FunctionId id, ir::Level level)
    : module(module),
      id(id),
      function(module.program.functions[id]),
      level(level),
      tuning(tuning_for(level)),
      keeps_arithmetic_whole(tuning.has_loop_passes) {
  if (module.names) notation_.emplace(*module.names, function);
  if (module.journal.runs != nullptr) listing_ = listed_code(function, notation_.value(), "    ");
}

const ir::FlowGraph& FunctionContext::graph() {
  return graph_ ? *graph_ : graph_.emplace(function);
}

const ir::Dominators& FunctionContext::dominators() {
  return dominators_ ? *dominators_ : dominators_.emplace(graph());
}

const ir::Loops& FunctionContext::loops() {
  return loops_ ? *loops_ : loops_.emplace(graph(), dominators());
}

const ir::Liveness<ir::VarId>& FunctionContext::liveness() {
  return liveness_ ? *liveness_ : liveness_.emplace(live_variables(function, graph()));
}

const ir::Aliases& FunctionContext::aliases() {
  return aliases_ ? *aliases_ : aliases_.emplace(module.mod_ref, function);
}

const IdVector<ir::VarId, bool>& FunctionContext::address_taken() {
  return address_taken_ ? *address_taken_
                        : address_taken_.emplace(address_taken_variables(function));
}

void FunctionContext::forget_data_flow() {
  liveness_.reset();
  aliases_.reset();
  address_taken_.reset();
}

void FunctionContext::forget_control_flow() {
  graph_.reset();
  dominators_.reset();
  loops_.reset();
}

bool FunctionContext::finish(ir::BlockEditor& editor) {
  if (!editor.finish()) return false;
  forget_control_flow();
  return true;
}

std::uint32_t FunctionContext::depth(ir::BlockId block) {
  const bool recurses = module.calls.recursion(id) != ir::Recursion::none;
  return module.call_sites[id].depth + (recurses ? 1 : 0) + loops().depth(block);
}

bool FunctionContext::may_grow(std::size_t instructions, ir::BlockId block, double clocks_saved) {
  const double runs = function.expected_calls * ir::runs_at_depth(loops().depth(block));
  return module.growth.grant(int(instructions) * ir::bytes_per_instruction, clocks_saved * runs);
}

std::string FunctionContext::show(const ir::Block& block) {
  if (!notation_) return "";
  std::vector<std::string> parts;
  for (const ir::Instruction& instruction : block.body)
    parts.push_back(show(instruction.operation));
  if (!is<ir::Jump>(block.terminator)) parts.push_back(show(block.terminator));
  return joined(parts, "; ");
}

void FunctionContext::record(std::string_view rule, Line line, std::string before,
                             std::string after) {
  if (!notation_) return;
  constexpr auto plain_rules = std::to_array<std::string_view>(
      {"constant folding", "constant propagation", "copy propagation", "algebraic simplification",
       "dead code", "unreachable code", "jump threading"});
  const bool is_clean_up =
      is_reshaped && std::count(plain_rules.begin(), plain_rules.end(), rule) > 0;
  module.journal.rewrites->push_back(
      {line, rule, std::move(before), std::move(after), function.shown_name(), is_clean_up});
}

void FunctionContext::record_run(PassId pass) {
  std::vector<PassRun>* const runs = module.journal.runs;
  if (runs == nullptr || recorded_lines(*runs) > recorded_line_limit) return;
  ir::ListedLines before =
      std::exchange(listing_, listed_code(function, notation_.value(), "    "));
  runs->push_back({row_of(pass).name, row_of(pass).purpose, function.shown_name(),
                   std::move(before), listing_, module.journal.rewrites->size()});
}

ir::BlockId add_preheader(FunctionContext& context, ir::BlockEditor& editor, ir::LoopId loop) {
  const ir::BlockId header = context.loops()[loop].header;
  const ir::BlockId preheader = editor.add_before(header);
  context.function.blocks[preheader].terminator = ir::Jump{header};
  for (const ir::BlockId from : context.graph().predecessors(header)) {
    if (!context.loops().contains(loop, from))
      ir::retarget(context.function.blocks[from].terminator, header, preheader);
  }
  return preheader;
}

bool recurses_in(FunctionContext& context, const ir::Loop& loop) {
  if (context.module.calls.recursion(context.id) == ir::Recursion::none) return false;
  for (const ir::BlockId block : loop.blocks) {
    for (const auto& [operation, line] : context.function.blocks[block].body) {
      const ir::Call* call = as<ir::Call>(operation);
      if (call != nullptr && context.module.calls.are_in_one_cycle(context.id, call->callee))
        return true;
    }
  }
  return false;
}

IdVector<ir::VarId, std::uint32_t> count_uses(const ir::Function& function) {
  IdVector<ir::VarId, std::uint32_t> uses(function.variables.size());
  ir::for_each_use(function, [&](ir::VarId variable) { ++uses[variable]; });
  return uses;
}

}  // namespace tacit::opt
