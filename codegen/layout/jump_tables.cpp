#include "codegen/layout/jump_tables.h"

#include <map>

namespace tacit::codegen {

using enum Mnemonic;
using ir::BlockId;

namespace {

// The table takes about 39 clocks, and each test 8.
constexpr std::size_t fewest_cases = 6;
constexpr std::size_t most_entries_for_a_case = 3;

struct Test {
  Operand subject;
  std::int32_t value;
  BlockId if_equal;
  BlockId otherwise;
};

std::optional<Test> test_ending(const CodeBlock& block) {
  const ir::Branch* branch = as<ir::Branch>(block.terminator);
  if (branch == nullptr || block.code.empty() ||
      (block.condition != Condition::e && block.condition != Condition::ne)) {
    return std::nullopt;
  }
  const Instruction& last = block.code.back();
  const Immediate* number = as<Immediate>(last.second);
  const bool is_with_zero = last.mnemonic == test && last.first == last.second;
  if (!is_with_zero &&
      (last.mnemonic != cmp || number == nullptr || number->symbol != SymbolId::none)) {
    return std::nullopt;
  }
  const std::int32_t written = is_with_zero ? 0 : number->value;
  const std::int32_t value = size_of(last.first) == Size::byte ? static_cast<std::uint8_t>(written)
                                                               : static_cast<std::int16_t>(written);
  if (block.condition == Condition::e) {
    return Test{last.first, value, branch->if_true, branch->if_false};
  }
  return Test{last.first, value, branch->if_false, branch->if_true};
}

struct Row {
  Operand subject;
  std::map<std::int32_t, BlockId> cases;
  BlockId otherwise;
};

// Every test after the first must be all that its block does.
Row follow_row(const CodeBlocks& blocks, const Test& first, IdVector<BlockId, bool>& is_seen) {
  Row row{first.subject, {{first.value, first.if_equal}}, first.otherwise};
  while (!is_seen[row.otherwise] && blocks[row.otherwise].code.size() == 1) {
    const std::optional<Test> next = test_ending(blocks[row.otherwise]);
    if (!next || next->subject != row.subject) break;
    is_seen[row.otherwise] = true;
    row.cases.emplace(next->value, next->if_equal);
    row.otherwise = next->otherwise;
  }
  return row;
}

void dispatch_by_table(CodeBlock& block, const Row& row, Reg index, LabelId table) {
  const std::int32_t lowest = row.cases.begin()->first;
  const std::int32_t span = row.cases.rbegin()->first - lowest + 1;
  const auto emit = [&](Mnemonic mnemonic, const Operand& first, const Operand& second) {
    block.code.push_back(
        {.mnemonic = mnemonic, .first = first, .second = second, .line = block.line});
  };
  block.code.pop_back();
  const Size size = size_of(row.subject);
  emit(mov, in_size(index, size), row.subject);
  if (size == Size::byte) emit(xor_, Register{index, Part::high}, Register{index, Part::high});
  if (lowest != 0) emit(sub, Register{index}, Immediate{lowest});
  emit(cmp, Register{index}, Immediate{span});

  std::vector<BlockId> targets(span, row.otherwise);
  for (const auto& [value, target] : row.cases) targets[value - lowest] = target;
  block.terminator = ir::Return{};
  block.dispatch = Dispatch{index, table, std::move(targets), row.otherwise};
}

}  // namespace

RegSet make_jump_tables(CodeBlocks& blocks, Assembly& assembly) {
  RegSet taken;
  IdVector<BlockId, bool> is_seen(blocks.size());
  for (const BlockId id : blocks.ids()) {
    const std::optional<Test> first = is_seen[id] ? std::nullopt : test_ending(blocks[id]);
    if (!first) continue;
    is_seen[id] = true;
    const Row row = follow_row(blocks, *first, is_seen);
    const std::size_t span = row.cases.rbegin()->first - row.cases.begin()->first + 1;
    const RegSet fitting =
        size_of(row.subject) == Size::byte ? RegSet{Reg::bx} : index_registers | RegSet{Reg::bx};
    const RegSet free = blocks[id].spare & fitting;
    if (row.cases.size() < fewest_cases || span > most_entries_for_a_case * row.cases.size() ||
        free.empty()) {
      continue;
    }
    taken.insert(*free.begin());
    dispatch_by_table(blocks[id], row, *free.begin(), assembly.new_label());
    for (const auto& [value, target] : row.cases) {
      blocks[target].runs =
          std::max(blocks[target].runs, blocks[id].runs / static_cast<double>(row.cases.size()));
    }
  }
  return taken;
}

}  // namespace tacit::codegen
