#include "codegen/memory.h"

#include <algorithm>
#include <unordered_map>

#include "x86/costs.h"

namespace tacit::codegen {
namespace {

// For each function, the most that it and any chain of calls from it come to.
IdVector<ir::FunctionId, std::int64_t> deepest_chains(const Target& target, auto bytes_of_own) {
  IdVector<ir::FunctionId, std::int64_t> chains(target.program.functions.size());
  for (const std::vector<ir::FunctionId>& component : target.calls.components_callees_first()) {
    std::int64_t own = 0;
    std::int64_t below = 0;
    for (const ir::FunctionId id : component) {
      own += bytes_of_own(id);
      for (const ir::FunctionId callee : target.calls.callees(id))
        below = std::max(below, chains[callee]);
    }
    for (const ir::FunctionId id : component) chains[id] = below + own;
  }
  return chains;
}

// The return address, the frame, and the most that is pushed at one time.
std::int64_t stack_bytes(const Procedure& procedure) {
  std::int64_t pushed = 0;
  std::int64_t most = 0;
  for (const Instruction& at : procedure.code) {
    if (at.mnemonic == Mnemonic::push) pushed += 2;
    if (at.mnemonic == Mnemonic::pop) pushed -= 2;
    if (at.mnemonic == Mnemonic::add && is_one_of(at.first, {Reg::sp}))
      pushed -= std::get<Immediate>(at.second).value;
    pushed = std::max<std::int64_t>(pushed, 0);
    most = std::max(most, pushed);
  }
  return 2 + procedure.frame_bytes + most;
}

}  // namespace

bool is_always_active(const ir::Program& program, const ir::CallGraph& calls, ir::FunctionId id) {
  const std::span<const ir::FunctionId> first_calls = calls.callees(program.top_level);
  return id == program.top_level || (first_calls.size() == 1 && first_calls.front() == id);
}

void overlay_locals(Target& target) {
  Symbols& symbols = target.assembly.symbols;
  const auto even_bytes = [&](SymbolId id) { return (symbols[id].bytes + 1) / 2 * 2; };
  const IdVector<ir::FunctionId, std::int64_t> ends =
      deepest_chains(target, [&](ir::FunctionId id) {
        std::int64_t bytes = 0;
        for (const SymbolId local : target.overlaid[id]) bytes += even_bytes(local);
        return bytes;
      });
  std::vector<std::pair<std::int64_t, SymbolId>> offsets;
  std::int64_t end = 0;
  for (const ir::FunctionId id : target.program.functions.ids()) {
    std::int64_t offset = ends[id];
    end = std::max(end, offset);
    for (const SymbolId local : target.overlaid[id])
      offsets.emplace_back(offset -= even_bytes(local), local);
  }
  std::sort(offsets.begin(), offsets.end());
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const auto [offset, id] = offsets[i];
    symbols[id].bytes =
        std::uint32_t((i + 1 < offsets.size() ? offsets[i + 1].first : end) - offset);
    target.assembly.data.push_back(id);
  }
}

Footprint footprint_of(const Assembly& assembly, const Target& target) {
  Footprint footprint{.uses_heap = assembly.heap != SymbolId::none};
  for (const SymbolId id : assembly.data) {
    const Symbol& symbol = assembly.symbols[id];
    footprint.data += symbol.bytes;
    if (symbol.kind == SymbolKind::overlaid) footprint.overlay += symbol.bytes;
    if (symbol.kind == SymbolKind::slot) footprint.slots += symbol.bytes;
  }
  std::unordered_map<SymbolId, std::int64_t> stacks;
  for (const Procedure& procedure : assembly.procedures) {
    footprint.code += procedure.code_bytes;
    stacks[procedure.symbol] = stack_bytes(procedure);
  }
  const auto chains = deepest_chains(target, [&](ir::FunctionId id) {
    const std::int64_t bytes = stacks[target.conventions[id].symbol];
    if (is_always_active(target.program, target.calls, id)) footprint.lasting_frames += bytes;
    if (target.program.functions[id].origin != ir::Origin::library &&
        target.calls.recursion(id) != ir::Recursion::none)
      footprint.recurses = true;
    return bytes;
  });
  footprint.deepest_frames = chains[target.program.top_level];
  return footprint;
}

}  // namespace tacit::codegen
