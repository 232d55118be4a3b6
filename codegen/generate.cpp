// The back end for a whole program. Callees are done before their callers, so that each call knows
// where its arguments go and just which registers it loses.
#include "codegen/generate.h"

#include <algorithm>

#include "codegen/legalise/legalise.h"
#include "codegen/procedure.h"
#include "ir/link/link.h"
#include "x86/print/masm.h"

namespace tacit::codegen {
namespace {

// The search for registers finds nearly all of its gain early, so a large program cuts it short.
constexpr std::uint64_t effort_for_a_program = 2'000'000;
constexpr std::uint64_t least_effort_per_instruction = 100;
constexpr std::uint64_t most_effort_per_instruction = 20000;

void legalise(ir::Program& program, ir::Tuning tuning) {
  separate_standard_entries(program, tuning);
  const ir::CallGraph calls(program, own_functions(program));
  ir::ModRef mod_ref(program, calls);
  for (const ir::FunctionId id : calls.callees_first()) {
    ir::Function& function = program.functions[id];
    if (function.primitive) continue;
    expand_switches(function, tuning_for(function, tuning));
    spill_far_living_variables(function);
    if (!tuning_for(function, tuning).variables_have_registers) continue;
    cache_memory_variables(function, mod_ref);
    separate_loop_edges(function);
  }
}

void add_globals(Target& target) {
  Symbols& symbols = target.assembly.symbols;
  for (const auto& [name, kind, shape, initial] : target.program.globals) {
    const SymbolKind rank = kind == ir::GlobalKind::outside ? SymbolKind::outside
                            : kind == ir::GlobalKind::declared || kind == ir::GlobalKind::result
                                ? SymbolKind::global
                                : SymbolKind::library;
    const Size element = shape.width == ir::Width::byte ? Size::byte : Size::word;
    target.globals.add(symbols.add({name, rank, element, shape.size()}));
  }
  if (const std::optional<ir::GlobalId> heap = target.program.find_library_global(ir::heap_name))
    symbols[target.globals[*heap]].kind = SymbolKind::heap;
  for (const ir::GlobalId id : target.program.globals.ids()) {
    std::vector<DataItem>& items = symbols[target.globals[id]].initial;
    for (const ir::Datum& datum : target.program.globals[id].initial) {
      match(
          datum,
          [&](ir::GlobalAddress address) {
            items.push_back({Size::word, {address.offset, target.globals[address.global]}});
          },
          [&](ir::FunctionAddress address) {
            items.push_back({Size::word, {0, target.conventions[address.function].symbol}});
          },
          [&](ir::Constant known) {
            items.push_back({known.width == ir::Width::byte ? Size::byte : Size::word,
                             {ir::constant(known.value).value}});
            if (known.width == ir::Width::dword) items.push_back({Size::word, {known.value >> 16}});
          });
    }
  }
}

// What the code mentions, what that points to, and the user's variables unless space is to be
// saved.
void choose_data(Assembly& assembly, ir::Tuning tuning) {
  IdVector<SymbolId, bool> is_used(assembly.symbols.size());
  std::vector<SymbolId> pending;
  for (const Procedure& procedure : assembly.procedures) {
    for (const Instruction& instruction : procedure.code) {
      for (const Operand* operand : {&instruction.first, &instruction.second}) {
        if (const SymbolId* symbol = symbol_in(*operand)) pending.push_back(*symbol);
      }
    }
    for (const auto& [name, location] : procedure.locations) {
      if (const SymbolId* symbol = symbol_in(location)) pending.push_back(*symbol);
    }
  }
  for (const SymbolId id : assembly.symbols.ids()) {
    const SymbolKind kind = assembly.symbols[id].kind;
    if (kind == SymbolKind::outside ||
        (kind == SymbolKind::global && !tuning.variables_have_registers))
      pending.push_back(id);
  }
  while (!pending.empty()) {
    const SymbolId id = pending.back();
    pending.pop_back();
    if (is_used[id]) continue;
    is_used[id] = true;
    for (const DataItem& item : assembly.symbols[id].initial) pending.push_back(item.value.symbol);
  }
  for (const SymbolId id : assembly.symbols.ids()) {
    const Symbol& symbol = assembly.symbols[id];
    if (is_used[id] && symbol.bytes > 0 && symbol.kind != SymbolKind::overlaid)
      assembly.data.push_back(id);
  }
  std::stable_sort(assembly.data.begin(), assembly.data.end(), [&](SymbolId a, SymbolId b) {
    return assembly.symbols[a].kind < assembly.symbols[b].kind;
  });
}

void explain(const std::vector<PeepholeRewrite>& changes, const Assembly& assembly,
             std::vector<ir::Rewrite>& rewrites) {
  const MasmSyntax syntax(assembly);
  const auto text = [&](const std::vector<Instruction>& code) {
    std::vector<std::string> parts;
    for (const Instruction& instruction : code) parts.push_back(syntax.text(instruction));
    return joined(parts, " / ");
  };
  for (const auto& [before, after] : changes) {
    rewrites.push_back({before.back().line, "peephole", text(before), text(after)});
  }
}

}  // namespace

void link_library(ir::Program& program) {
  ir::link(program);
  call_runtime_routines(program);
  drop_unused_results(program);
}

Generated generate(ir::Program program, ir::Tuning tuning, Allowance& allowance,
                   std::vector<ir::Rewrite>* rewrites) {
  legalise(program, tuning);
  const ir::CallGraph calls(program, own_functions(program));
  const ir::ProgramNames names(program);
  Target target{program, calls, plan_conventions(program, calls, tuning, allowance.overlay_limit),
                allowance.growth};
  target.overlaid.resize(program.functions.size());
  target.assembly.null_zone_end = program.null_zone_end;
  std::vector<ir::FunctionId> order = calls.callees_first();
  std::erase_if(order,
                [&](ir::FunctionId id) { return program.functions[id].primitive.has_value(); });
  std::size_t size = 0;
  for (const ir::FunctionId id : order) {
    const ir::Function& function = program.functions[id];
    size += instruction_count(function);
    const SymbolKind rank =
        function.origin == ir::Origin::user ? SymbolKind::procedure : SymbolKind::library;
    target.conventions[id].symbol = target.assembly.symbols.add({function.name, rank});
  }

  add_globals(target);
  target.effort_per_instruction = std::clamp(
      effort_for_a_program / (size + 1), least_effort_per_instruction, most_effort_per_instruction);

  IdVector<ir::FunctionId, std::optional<Procedure>> procedures(program.functions.size());
  std::vector<PeepholeRewrite> changes;
  for (const ir::FunctionId id : order) {
    const bool is_explained =
        rewrites != nullptr && program.functions[id].origin != ir::Origin::library;
    procedures[id] = generate_procedure(target, id, names, is_explained ? &changes : nullptr);
  }
  overlay_locals(target);
  Assembly assembly = std::move(target.assembly);
  for (const ir::Origin origin : {ir::Origin::top_level, ir::Origin::user, ir::Origin::library}) {
    for (const ir::FunctionId id : program.functions.ids()) {
      std::optional<Procedure>& procedure = procedures[id];
      if (procedure && program.functions[id].origin == origin)
        assembly.procedures.push_back(std::move(*procedure));
    }
  }
  choose_data(assembly, tuning);
  if (!assembly.data.empty() && assembly.symbols[assembly.data.back()].kind == SymbolKind::heap) {
    assembly.heap = assembly.data.back();
    assembly.data.pop_back();
    assembly.heap_end = target.globals[program.find_library_global(ir::heap_end_name).value()];
  }
  if (rewrites != nullptr) explain(changes, assembly, *rewrites);
  const Footprint footprint = footprint_of(assembly, target);
  return {std::move(assembly), footprint};
}

}  // namespace tacit::codegen
