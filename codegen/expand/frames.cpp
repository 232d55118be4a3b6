#include "codegen/expand/frames.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "support/failure.h"

namespace tacit::codegen {

using enum Mnemonic;

namespace {

constexpr Register bp{Reg::bp};
constexpr Register sp{Reg::sp};
constexpr std::int32_t frame_size_limit = 0xFF00;

class Frame {
 public:
  Frame(const Symbols& symbols, const std::unordered_set<SymbolId>& fleeting)
      : symbols_(symbols), fleeting_(fleeting) {}

  std::int32_t size() const { return size_; }

  // Small slots come first, where a one-byte displacement reaches them.
  void place_slots(std::vector<Instruction>& code) {
    for_each_slot(code,
                  [&](SymbolId slot, std::size_t position) { last_accesses_[slot] = position; });
    for (const bool wants_small : {true, false}) {
      for_each_slot(code, [&](SymbolId slot, std::size_t position) {
        const std::uint32_t words = (symbols_[slot].bytes + 1) / 2;
        if ((words < vacant_.size()) != wants_small) return;
        const bool shares = wants_small && fleeting_.contains(slot);
        const auto [entry, is_new] = depths_.try_emplace(slot);
        if (is_new) entry->second = shares && !vacant_[words].empty() ? reuse(words) : grow(words);
        if (shares && last_accesses_[slot] == position) vacant_[words].push_back(entry->second);
      });
    }
  }

  // Says whether the operand is now a real address.
  bool resolve(Operand& operand) const {
    Memory* memory = as<Memory>(operand);
    if (memory == nullptr || symbols_[memory->symbol].kind != SymbolKind::frame_slot) return true;
    const auto depth = depths_.find(std::exchange(memory->symbol, SymbolId::none));
    if (depth != depths_.end()) memory->displacement -= depth->second;
    return depth != depths_.end();
  }

 private:
  void for_each_slot(const std::vector<Instruction>& code, auto visit) const {
    for (std::size_t position = 0; position < code.size(); ++position) {
      for (const Operand* operand : {&code[position].first, &code[position].second}) {
        const Memory* memory = as<Memory>(*operand);
        if (memory != nullptr && symbols_[memory->symbol].kind == SymbolKind::frame_slot) {
          visit(memory->symbol, position);
        }
      }
    }
  }

  std::int32_t reuse(std::uint32_t words) {
    const std::int32_t depth = vacant_[words].back();
    vacant_[words].pop_back();
    return depth;
  }

  std::int32_t grow(std::uint32_t words) {
    return size_ = std::min(size_ + static_cast<std::int32_t>(2 * words), INT32_MAX / 2);
  }

  const Symbols& symbols_;
  const std::unordered_set<SymbolId>& fleeting_;
  std::unordered_map<SymbolId, std::size_t> last_accesses_;
  std::unordered_map<SymbolId, std::int32_t> depths_;
  std::array<std::vector<std::int32_t>, 3> vacant_;  // by size in words
  std::int32_t size_ = 0;
};

}  // namespace

void build_frame(Procedure& procedure, const Symbols& symbols,
                 const std::unordered_set<SymbolId>& fleeting, RegSet saved) {
  Frame frame(symbols, fleeting);
  frame.place_slots(procedure.code);
  if (frame.size() > frame_size_limit) {
    throw Failure(fmt::format("the locals of '{}' take {} bytes, but the stack has less than 64 KB",
                              symbols[procedure.symbol].name, frame.size()));
  }
  procedure.frame_bytes = frame.size();
  std::erase_if(procedure.locations,
                [&](auto& location) { return !frame.resolve(location.second); });

  std::vector<Instruction> code{{push, bp}, {mov, bp, sp}};
  code.reserve(procedure.code.size() + 8);
  if (frame.size() > 0) code.push_back({sub, sp, Immediate{frame.size()}});
  std::vector<Instruction> pops;
  for (const Reg reg : saved) {
    code.push_back({push, Register{reg}});
    pops.insert(pops.begin(), {pop, Register{reg}});
  }
  for (Instruction& instruction : procedure.code) {
    frame.resolve(instruction.first);
    frame.resolve(instruction.second);
    if (instruction.mnemonic == ret) {
      code.insert(code.end(), pops.begin(), pops.end());
      if (frame.size() > 0)
        code.push_back({.mnemonic = mov, .first = sp, .second = bp, .line = instruction.line});
      code.push_back({.mnemonic = pop, .first = bp, .line = instruction.line});
    }
    code.push_back(instruction);
  }
  procedure.code = std::move(code);
}

}  // namespace tacit::codegen
