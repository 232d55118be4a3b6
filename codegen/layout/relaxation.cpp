#include "codegen/layout/relaxation.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "x86/costs.h"

namespace tacit::codegen {

using enum Mnemonic;

namespace {

constexpr int branch_island_reach = 100;  // which leaves room for the code between to grow

class Addresses {
 public:
  explicit Addresses(const std::vector<Instruction>& code) {
    int address = 0;
    ends_.reserve(code.size());
    for (const Instruction& instruction : code) {
      if (instruction.mnemonic == label)
        labels_.emplace_back(std::get<LabelId>(instruction.first), address);
      address += bytes_of(instruction);
      if (instruction.mnemonic == jmp || instruction.mnemonic == ret ||
          instruction.mnemonic == jump_indirect)
        dead_ends_.emplace_back(address, ends_.size());
      ends_.push_back(address);
    }
    std::sort(labels_.begin(), labels_.end());
  }

  int end() const { return ends_.empty() ? 0 : ends_.back(); }

  bool reaches(std::size_t position, LabelId target) const {
    const int distance =
        std::lower_bound(labels_.begin(), labels_.end(), std::pair{target, 0})->second -
        ends_[position];
    return distance >= INT8_MIN && distance <= INT8_MAX;
  }

  // The position of an instruction that nothing falls out of.
  std::optional<std::size_t> dead_end_near(std::size_t position) const {
    auto found = dead_end_from(ends_[position]);
    if (found == dead_ends_.end() || found->first > ends_[position] + branch_island_reach) {
      found = dead_end_from(ends_[position] - branch_island_reach);
    }
    if (found == dead_ends_.end() || found->first > ends_[position] + branch_island_reach) {
      return std::nullopt;
    }
    return found->second;
  }

 private:
  using DeadEnds = std::vector<std::pair<int, std::size_t>>;  // addresses and positions

  DeadEnds::const_iterator dead_end_from(int address) const {
    return std::lower_bound(dead_ends_.begin(), dead_ends_.end(),
                            std::pair{address, std::size_t{0}});
  }

  std::vector<std::pair<LabelId, int>> labels_;
  DeadEnds dead_ends_;
  std::vector<int> ends_;
};

// Says whether any jump was out of reach.
bool lengthen_jumps(std::vector<Instruction>& code, const Addresses& addresses,
                    Assembly& assembly) {
  std::multimap<std::size_t, Instruction> added_after;
  bool has_grown = false;
  for (std::size_t position = 0; position < code.size(); ++position) {
    Instruction& jump = code[position];
    if (jump.mnemonic != jump_if && !jump.is_short) continue;
    if (addresses.reaches(position, std::get<LabelId>(jump.first))) continue;
    has_grown = true;
    jump.is_short = false;
    if (jump.mnemonic == jmp) continue;

    const Instruction far{.mnemonic = jmp, .first = jump.first, .line = jump.line};
    jump.first = assembly.new_label();
    const auto dead_end =
        std::exchange(jump.is_unlikely, false) ? addresses.dead_end_near(position) : std::nullopt;
    if (dead_end) {
      added_after.insert({*dead_end, {label, jump.first}});
      added_after.insert({*dead_end, far});
    } else {
      jump.condition = opposite(jump.condition);
      added_after.insert({position, far});
      added_after.insert({position, {label, jump.first}});
    }
  }
  if (added_after.empty()) return has_grown;

  std::vector<Instruction> grown;
  grown.reserve(code.size() + added_after.size());
  auto added = added_after.begin();
  for (std::size_t position = 0; position < code.size(); ++position) {
    grown.push_back(code[position]);
    for (; added != added_after.end() && added->first == position; ++added) {
      grown.push_back(added->second);
    }
  }
  code = std::move(grown);
  return true;
}

}  // namespace

// All jumps start short. Lengthening one may put another out of reach, so it is done in rounds.
int fit_jumps(std::vector<Instruction>& code, Assembly& assembly) {
  for (Instruction& instruction : code) instruction.is_short = instruction.mnemonic == jmp;
  while (true) {
    const Addresses addresses(code);
    if (!lengthen_jumps(code, addresses, assembly)) return addresses.end();
  }
}

}  // namespace tacit::codegen
