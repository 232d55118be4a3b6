#include "codegen/whereabouts.h"

#include <algorithm>
#include <map>

namespace tacit::codegen {
namespace {

constexpr std::size_t longest_list = 72;  // in characters

class Surveyor {
 public:
  Surveyor(const AllocatedFunction& function, const Symbols& symbols, ir::VariableNames& names)
      : function_(function), symbols_(symbols), names_(names) {}

  std::vector<Whereabouts> run() {
    const ir::Function& source = function_.source;
    if (source.origin != ir::Origin::library) find_locals();
    std::size_t word = 0;
    for (const ir::VarId parameter : source.parameters) {
      add_parameter({parameter, false}, function_.convention.arguments[word++]);
      if (source.width_of(parameter) == ir::Width::dword)
        add_parameter({parameter, true}, function_.convention.arguments[word++]);
    }
    for (auto& [part, locations] : locals_)
      lines_.push_back({name_of(part) + " is", std::move(locations)});
    if (function_.convention.tuning.is_literal && function_.frame) add_temporaries();
    return std::move(lines_);
  }

 private:
  using Word = std::pair<ir::VarId, bool>;  // and whether it is the high one

  std::string name_of(Word word) {
    return (word.second ? "high word of " : "") + names_.of(word.first);
  }

  // A slot at a fixed address has a name only if it is used.
  std::optional<Operand> in_memory(const Memory& slot) const {
    if (function_.frame) return function_.frame->resolved(slot);
    return symbols_[slot.symbol].name.empty() ? std::nullopt : std::optional<Operand>(slot);
  }

  void note(Word word, const std::optional<Operand>& location) {
    if (!location) return;
    std::vector<Operand>& known = locals_[word];
    if (std::find(known.begin(), known.end(), *location) == known.end()) known.push_back(*location);
  }

  // What is at a fixed address has a label of its own name, which says enough.
  void find_locals() {
    const auto is_local = [&](ir::VarId id) {
      return function_.source.variables[id].storage == ir::Storage::local;
    };
    const auto& vregs = function_.selection.machine.vregs;
    for (const VregId id : vregs.ids()) {
      const std::optional<ir::VarId> variable = vregs[id].variable;
      const std::optional<Reg> reg = function_.locations[id];
      if (!variable || !reg || !is_local(*variable)) continue;
      const bool is_byte = function_.source.width_of(*variable) == ir::Width::byte;
      note({*variable, vregs[id].is_high_word}, in_size(*reg, is_byte ? Size::byte : Size::word));
    }
    for (const ir::VarId id : function_.source.variables.ids()) {
      const Memory& slot = function_.selection.slots[id];
      const bool is_placed = slot.symbol != SymbolId::none || !slot.registers.empty();
      if (is_local(id) && is_placed && (function_.frame || locals_.contains({id, false})))
        note({id, false}, in_memory(slot));
    }
  }

  void add_parameter(Word word, const Operand& arrival) {
    if (is<std::monostate>(arrival)) return;
    const auto found = locals_.find(word);
    const bool stays = found == locals_.end() || found->second == std::vector{arrival};
    lines_.push_back({name_of(word) + (stays ? " is" : " arrives"), {arrival}});
    if (stays) locals_.erase(word);
  }

  // Many share each slot, one after another.
  void add_temporaries() {
    std::map<std::int32_t, std::size_t> line_by_displacement;
    const std::size_t first = lines_.size();
    for (const ir::VarId id : function_.source.variables.ids()) {
      const Memory& slot = function_.selection.slots[id];
      if (function_.source.variables[id].storage != ir::Storage::temporary ||
          slot.symbol == SymbolId::none)
        continue;
      const std::optional<Operand> location = in_memory(slot);
      if (!location) continue;
      const auto [entry, is_new] =
          line_by_displacement.try_emplace(std::get<Memory>(*location).displacement);
      if (is_new || lines_[entry->second].subject.size() > longest_list) {
        entry->second = lines_.size();
        lines_.push_back({names_.of(id), {*location}});
      } else {
        lines_[entry->second].subject.append(", ").append(names_.of(id));
      }
    }
    for (std::size_t i = first; i < lines_.size(); ++i)
      lines_[i].subject += lines_[i].subject.find(',') == std::string::npos ? " is" : " are";
  }

  const AllocatedFunction& function_;
  const Symbols& symbols_;
  ir::VariableNames& names_;
  std::map<Word, std::vector<Operand>> locals_;
  std::vector<Whereabouts> lines_;
};

}  // namespace

std::vector<Whereabouts> whereabouts_in(const AllocatedFunction& function, const Symbols& symbols,
                                        ir::VariableNames& names) {
  return Surveyor(function, symbols, names).run();
}

std::vector<Local> locals_in(const AllocatedFunction& function) {
  std::vector<Local> locals;
  for (const ir::VarId id : function.source.variables.ids()) {
    const ir::Variable& variable = function.source.variables[id];
    const Memory& slot = function.selection.slots[id];
    if (variable.storage != ir::Storage::local ||
        (slot.symbol == SymbolId::none && slot.registers.empty()))
      continue;
    const std::optional<Operand> home = function.frame ? function.frame->resolved(slot) : slot;
    if (home)
      locals.push_back({variable.name, std::get<Memory>(*home),
                        std::uint8_t(bytes_in(variable.shape.width)), variable.shape.size(),
                        variable.declaration});
  }
  return locals;
}

}  // namespace tacit::codegen
