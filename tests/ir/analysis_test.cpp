// Dominators and liveness on random flow graphs, against their definitions by paths.
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "ir/analysis/dominators.h"
#include "ir/analysis/liveness.h"

namespace tacit::test {
namespace {

using ir::BlockId;
using ir::VarId;

constexpr std::size_t variable_count = 5;

// Any block may jump to any other, so some loops are irreducible and some blocks unreachable.
ir::Function random_function(std::uint32_t seed) {
  std::mt19937 random(seed);
  const std::size_t block_count = 1 + random() % 14;
  const auto any_block = [&] { return static_cast<BlockId>(random() % block_count); };
  const auto any_variable = [&] { return static_cast<VarId>(random() % variable_count); };
  ir::Function function;
  for (std::size_t i = 0; i < variable_count; ++i) function.new_temporary(ir::Width::word);
  for (std::size_t i = 0; i < block_count; ++i) {
    ir::Block& block = function.blocks[function.new_block()];
    for (auto left = random() % 3; left > 0; --left)
      block.body.push_back({ir::Copy{any_variable(), any_variable()}});
    const auto kind = random() % 8;
    if (kind == 0) {
      block.terminator = ir::Return{any_variable()};
    } else if (kind < 3) {
      block.terminator = ir::Jump{any_block()};
    } else {
      block.terminator =
          ir::Branch{ir::BinaryOp::less, any_variable(), any_variable(), any_block(), any_block()};
    }
  }
  return function;
}

// The blocks that a path from `start` can enter, if it may not leave a block that `stops` it.
std::set<BlockId> entered_from(const ir::FlowGraph& graph, BlockId start, auto stops) {
  std::set<BlockId> entered{start};
  for (std::vector<BlockId> pending{start}; !pending.empty();) {
    const BlockId block = pending.back();
    pending.pop_back();
    if (stops(block)) continue;
    for (const BlockId next : graph.successors(block)) {
      if (entered.insert(next).second) pending.push_back(next);
    }
  }
  return entered;
}

TEST(Dominators, AreTheBlocksThatEveryPathGoesThrough) {
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    const ir::FlowGraph graph(random_function(seed));
    const ir::Dominators dominators(graph);
    ASSERT_EQ(dominators.preorder().size(), graph.reverse_postorder().size()) << seed;
    for (const BlockId above : graph.reverse_postorder()) {
      const std::set<BlockId> avoiding =
          entered_from(graph, ir::entry_block, [&](BlockId block) { return block == above; });
      for (const BlockId below : graph.reverse_postorder()) {
        ASSERT_EQ(dominators.dominates(above, below), above == below || !avoiding.contains(below))
            << seed;
        if (above == below || avoiding.contains(below)) continue;
        // The immediate one is the lowest of them.
        ASSERT_NE(dominators.immediate_dominator(below), below) << seed;
        ASSERT_TRUE(dominators.dominates(above, dominators.immediate_dominator(below))) << seed;
      }
    }
  }
}

enum class FirstAccess : std::uint8_t { none, read, write };

FirstAccess first_access(const ir::Block& block, VarId variable) {
  for (const ir::Instruction& instruction : block.body) {
    const auto& copy = std::get<ir::Copy>(instruction.operation);
    if (copy.source == ir::Operand(variable)) return FirstAccess::read;
    if (copy.result == variable) return FirstAccess::write;
  }
  bool is_read = false;
  for_each_operand(block.terminator, [&](const ir::Operand& operand) {
    is_read = is_read || operand == ir::Operand(variable);
  });
  return is_read ? FirstAccess::read : FirstAccess::none;
}

TEST(Liveness, HoldsWhereSomePathReadsBeforeItWrites) {
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    const ir::Function function = random_function(seed);
    const ir::FlowGraph graph(function);
    const auto liveness = live_variables(function, graph);
    for (const VarId variable : function.variables.ids()) {
      const auto access = [&](BlockId at) { return first_access(function.blocks[at], variable); };
      const auto is_live_in = [&](BlockId start) {
        const std::set<BlockId> entered =
            entered_from(graph, start, [&](BlockId at) { return access(at) != FirstAccess::none; });
        return std::any_of(entered.begin(), entered.end(),
                           [&](BlockId at) { return access(at) == FirstAccess::read; });
      };
      for (const BlockId block : graph.reverse_postorder()) {
        const std::span<const BlockId> next = graph.successors(block);
        ASSERT_EQ(liveness.is_live_in(block, variable), is_live_in(block)) << seed;
        ASSERT_EQ(liveness.is_live_out(block, variable),
                  std::any_of(next.begin(), next.end(), is_live_in))
            << seed;
      }
    }
  }
}

// Each variable is read in the last of a row of blocks, and so lives through them all.
TEST(Liveness, PastItsBudgetTakesAVariableToBeLiveEverywhere) {
  constexpr std::size_t size = 600;
  ir::Function function;
  for (std::size_t i = 0; i < size; ++i) {
    const BlockId block = function.new_block();
    function.blocks[block].terminator = ir::Jump{next_block(block)};
  }
  ir::Block& last = function.blocks[function.new_block()];
  for (std::size_t i = 0; i < size; ++i) {
    const VarId variable = function.new_temporary(ir::Width::word);
    last.body.push_back({ir::Copy{variable, variable}});
  }
  const ir::FlowGraph graph(function);
  const auto liveness = live_variables(function, graph);
  EXPECT_GT(liveness.given_up().size(), size / 2);
  for (const VarId variable : function.variables.ids())
    ASSERT_TRUE(liveness.is_live_in(ir::entry_block, variable));
  EXPECT_TRUE(live_variables(function, graph, ir::LivenessBudget::none).given_up().empty());
}

}  // namespace
}  // namespace tacit::test
