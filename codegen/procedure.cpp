// The back end for one function: select instructions, shape them, allocate registers, expand, lay
// out.
#include "codegen/procedure.h"

#include "codegen/expand/frames.h"
#include "codegen/layout/layout.h"
#include "codegen/layout/relaxation.h"
#include "codegen/layout/tail_duplication.h"
#include "codegen/memory.h"
#include "codegen/mir/frequencies.h"
#include "codegen/mir/passes.h"
#include "codegen/mir/verifier.h"
#include "codegen/peephole/redundant_moves.h"
#include "codegen/regalloc/allocator.h"
#include "codegen/whereabouts.h"

namespace tacit::codegen {
namespace {

class ProcedureGenerator {
 public:
  ProcedureGenerator(Target& target, ir::FunctionId id, const ir::ProgramNames& names)
      : target_(target),
        function_(target.program.functions[id]),
        convention_(target.conventions[id]),
        names_(names, function_),
        graph_(function_),
        loops_(graph_),
        frequencies_(function_, graph_, loops_),
        first_slot_(target.assembly.symbols.size()),
        selection_(select_instructions(target, id, graph_)),
        machine_(selection_.machine) {}

  Procedure run(std::vector<PeepholeRewrite>* peephole_rewrites) {
    const ir::Tuning tuning = convention_.tuning;

    if (!tuning.is_literal) {
      separate_webs(machine_, graph_);
      remove_dead_instructions(machine_);
      fold_operands(machine_);
    }
    if (tuning.favours_speed) split_at_loops(machine_, graph_, loops_);
    verify(machine_, function_);

    // The library leaves BP alone, so that code with frames need not save it round each call.
    const bool reserves_bp = machine_.has_frame || function_.origin == ir::Origin::library;
    const RegSet usable = general_registers - (reserves_bp ? RegSet{Reg::bp} : RegSet{});
    const LiveRanges ranges(machine_, graph_, frequencies_);
    Expander expander(machine_, target_.conventions, usable);
    Assignment assignment(machine_, ranges, expander);
    allocate_registers(machine_, ranges, usable, target_.effort_per_instruction, assignment);

    Procedure procedure{convention_.symbol, function_.line, function_.purpose};
    procedure.code = arrange(expand_blocks(expander, assignment));
    if (convention_.is_tailored) tailor_arguments(assignment.locations());
    place_slots(procedure, assignment.locations());
    if (!tuning.is_literal) run_peephole(procedure.code, peephole_rewrites);
    if (tuning.variables_have_registers) remove_repeated_moves(procedure.code);
    procedure.code_bytes = fit_jumps(procedure.code, target_.assembly);
    return procedure;
  }

 private:
  CodeBlocks expand_blocks(Expander& expander, const Assignment& assignment) {
    CodeBlocks blocks;
    blocks.reserve(machine_.blocks.size());
    RegSet written;
    Position position = 0;
    for (const BlockId id : machine_.blocks.ids()) {
      const ir::Block& original = function_.blocks[id];
      CodeBlock block{{},
                      original.terminator,
                      machine_.blocks[id].condition,
                      original.terminator_line,
                      frequencies_.of(id),
                      frequencies_.chance_true(id)};
      block.code.reserve(3 * machine_.blocks[id].instructions.size() + 2);
      if (is<ir::Switch>(block.terminator)) block.table = target_.assembly.new_label();
      for (const MachineInstruction& instruction : machine_.blocks[id].instructions) {
        std::optional<LabelId> label;
        for (const Instruction& made : expander.expand(instruction, assignment.locations(),
                                                       assignment.occupied(position++))) {
          Instruction& emitted = block.code.emplace_back(made);
          emitted.line = instruction.line;
          if (LabelId* target = as<LabelId>(emitted.first);
              target != nullptr && *target == Expander::local_label) {
            if (!label) label = target_.assembly.new_label();
            *target = *label;
          }
          if (instruction.op != Op::dispatch) continue;
          for (Operand* operand : {&emitted.first, &emitted.second}) {
            if (TableEntry* entry = as<TableEntry>(*operand)) entry->table = block.table;
          }
        }
        written = written | expander.written();
      }
      blocks.add(std::move(block));
    }
    bypass_empty_blocks(blocks);
    if (convention_.is_standard) saved_ = (written & callee_saved_registers) - RegSet{Reg::bp};
    // In a cycle, others have counted on the worst.
    if (target_.calls.recursion(machine_.id) == ir::Recursion::none) {
      convention_.clobbered = convention_.clobbered & written;
    }
    return blocks;
  }

  std::vector<Instruction> arrange(CodeBlocks blocks) {
    const bool wants_speed = convention_.tuning.favours_speed;
    if (wants_speed && function_.origin != ir::Origin::library) {
      TailDuplicator duplicator(blocks, target_.assembly, target_.growth, function_.expected_calls);
      duplicator.copy_jump_targets(chained_order(blocks));
    } else if (convention_.tuning.variables_have_registers && !machine_.has_frame) {
      return_directly(blocks);
    }
    const std::vector<BlockId> order = wants_speed ? fastest_order(blocks) : written_order(blocks);
    return lay_out(std::move(blocks), order, target_.assembly);
  }

  void tailor_arguments(const Locations& locations) {
    for (const Value& parameter : machine_.blocks[ir::entry_block].instructions.front().results) {
      convention_.arguments.push_back(match(
          parameter, [](const MemoryOperand& access) -> Operand { return access.fixed; },
          [&](VregId vreg) -> Operand {
            if (const Location reg = locations[vreg]) return Register{*reg};
            return machine_.vregs[vreg].slot;
          },
          [](const auto&) { return Operand(); }));
    }
  }

  // The spill slots that are used become data, named after their function and their variable.
  void name_slots(const Procedure& procedure) {
    Symbols& symbols = target_.assembly.symbols;
    const std::string prefix =
        function_.origin == ir::Origin::top_level ? "" : function_.name + '_';
    IdVector<SymbolId, bool> is_used(symbols.size() - first_slot_);
    const auto own = [&](SymbolId symbol) {
      return static_cast<SymbolId>(index_of(symbol) - first_slot_);
    };
    const auto note = [&](const Operand& operand) {
      const SymbolId* symbol = symbol_in(operand);
      if (symbol == nullptr || index_of(*symbol) < first_slot_) return;
      is_used[own(*symbol)] = true;
      symbols[*symbol].name = prefix + "spill";
    };
    for (const Instruction& instruction : procedure.code) {
      note(instruction.first);
      note(instruction.second);
    }
    for (const Operand& argument : convention_.arguments) note(argument);
    for (const ir::VarId variable : function_.variables.ids()) {
      const SymbolId slot = selection_.slots[variable].symbol;
      if (index_of(slot) < first_slot_ || !is_used[own(slot)]) continue;
      symbols[slot].name = prefix + names_.of(variable);
      if (!function_.variables[variable].shape.is_array() ||
          is_always_active(target_.program, target_.calls, machine_.id))
        continue;
      symbols[slot].kind = SymbolKind::overlaid;
      target_.overlaid[machine_.id].push_back(slot);
    }
  }

  void place_slots(Procedure& procedure, const Locations& locations) {
    Symbols& symbols = target_.assembly.symbols;
    std::optional<Frame> frame;
    if (machine_.has_frame) {
      frame.emplace(procedure, symbols, static_cast<SymbolId>(first_slot_),
                    shareable_slots(machine_, function_, graph_));
      frame->build(procedure, saved_);
    } else {
      name_slots(procedure);
    }
    const AllocatedFunction allocated{function_, convention_, selection_, locations, frame};
    procedure.variables = whereabouts_in(allocated, symbols, names_);
    if (convention_.tuning.is_literal && function_.origin != ir::Origin::library)
      procedure.locals = locals_in(allocated);
    if (frame) symbols.resize(first_slot_);
  }

  Target& target_;
  const ir::Function& function_;
  Convention& convention_;
  ir::VariableNames names_;
  ir::FlowGraph graph_;
  ir::Loops loops_;
  Frequencies frequencies_;
  std::size_t first_slot_;  // the symbols from here on are this function's
  Selection selection_;
  MachineFunction& machine_;
  RegSet saved_;  // for the caller, besides BP
};

}  // namespace

Procedure generate_procedure(Target& target, ir::FunctionId id, const ir::ProgramNames& names,
                             std::vector<PeepholeRewrite>* peephole_rewrites) {
  return ProcedureGenerator(target, id, names).run(peephole_rewrites);
}

}  // namespace tacit::codegen
