// The register allocator and the verifier, on machine functions that are built by hand.
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "codegen/mir/verifier.h"
#include "codegen/regalloc/allocator.h"

namespace tacit::codegen {
namespace {

// Three blocks: the first sets every virtual register, the second is a loop, and the third compares
// them all.
struct OneLoop {
  static constexpr BlockId body{1};
  static constexpr BlockId after{2};

  explicit OneLoop(std::size_t vreg_count) {
    const ir::VarId counter = source.new_temporary(ir::Width::word);
    source.blocks.add({.terminator = ir::Jump{body}});
    source.blocks.add(
        {.terminator = ir::Branch{ir::BinaryOp::less, counter, counter, body, after}});
    source.blocks.add({});
    machine.blocks.resize(source.blocks.size());
    add(ir::entry_block, {.op = Op::enter});
    for (std::size_t i = 0; i < vreg_count; ++i) {
      const VregId vreg =
          machine.vregs.add({Memory{.symbol = static_cast<SymbolId>(i)}, general_registers});
      add(ir::entry_block, {.op = Op::move, .results = {vreg}, .inputs = {Immediate{1}}});
    }
  }

  void add(BlockId block, MachineInstruction instruction) {
    machine.blocks[block].instructions.push_back(std::move(instruction));
  }

  void sum(VregId result, VregId left, VregId right) {
    add(body, {.op = Op::add, .results = {result}, .inputs = {left, right}});
  }

  void compare(BlockId block, VregId vreg) {
    add(block, {.op = Op::compare, .inputs = {vreg, Immediate{9}}, .sets_flags = true});
  }

  Locations allocate(RegSet usable) {
    verify(machine, source);
    const ir::FlowGraph graph(source);
    const LiveRanges ranges(machine, graph, Frequencies(source, graph, ir::Loops(graph)));
    Conventions conventions(1);
    conventions[machine.id].tuning = tuning_for(ir::Level::speed);
    Expander expander(machine, conventions, usable);
    Assignment assignment(machine, ranges, expander);
    allocate_registers(machine, ranges, usable, 1000, assignment);
    return assignment.locations();
  }

  ir::Function source;
  MachineFunction machine{};
};

// Walks twice round the loop, and notes which virtual register each register last took.
bool finds_each_value_where_it_was_put(const OneLoop& loop, const Locations& locations) {
  std::map<Reg, VregId> holders;
  bool is_sound = true;
  for (const BlockId block : {ir::entry_block, OneLoop::body, OneLoop::body, OneLoop::after}) {
    for (const MachineInstruction& instruction : loop.machine.blocks[block].instructions) {
      for_each_read(instruction, [&](VregId vreg) {
        if (const Location reg = locations[vreg]) is_sound = is_sound && holders.at(*reg) == vreg;
      });
      for_each_written(instruction, [&](VregId vreg) {
        if (const Location reg = locations[vreg]) holders[*reg] = vreg;
      });
    }
  }
  return is_sound;
}

TEST(Allocator, NeverOverwritesALiveValueOrTakesAForbiddenRegister) {
  const RegSet usable = general_registers - RegSet{Reg::bp};
  std::size_t given = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const std::size_t count = 2 + random() % 14;
    const auto any = [&] { return static_cast<VregId>(random() % count); };
    OneLoop loop(count);
    loop.machine.vregs[any()].allowed = {Reg::si, Reg::di};
    loop.machine.vregs[any()].allowed = {};
    for (auto left = random() % 20; left > 0; --left) {
      const std::array operands{any(), any(), any()};
      loop.sum(operands[0], operands[1], operands[2]);
    }
    loop.compare(OneLoop::body, any());
    for (auto left = random() % 8; left > 0; --left) loop.compare(OneLoop::after, any());

    const Locations locations = loop.allocate(usable);
    ASSERT_TRUE(finds_each_value_where_it_was_put(loop, locations)) << seed;
    for (const VregId vreg : loop.machine.vregs.ids()) {
      const Location reg = locations[vreg];
      if (!reg) continue;
      ++given;
      ASSERT_TRUE((usable & loop.machine.vregs[vreg].allowed).contains(*reg)) << seed;
    }
  }
  EXPECT_GT(given, 1000U);
}

TEST(Allocator, SpillsWhatTheLoopDoesNotUse) {
  OneLoop loop(12);
  const std::array busy{VregId{9}, VregId{10}, VregId{11}};
  loop.sum(busy[0], busy[0], busy[1]);
  loop.sum(busy[1], busy[1], busy[2]);
  loop.compare(OneLoop::body, busy[2]);
  for (const VregId vreg : loop.machine.vregs.ids()) loop.compare(OneLoop::after, vreg);
  const Locations locations = loop.allocate(general_registers);
  for (const VregId vreg : busy) EXPECT_TRUE(locations[vreg].has_value());
  EXPECT_EQ(std::count(locations.begin(), locations.end(), std::nullopt), 12 - 7);
}

std::string_view flaw_with(MachineInstruction instruction) {
  OneLoop loop(2);
  loop.add(OneLoop::body, std::move(instruction));
  loop.compare(OneLoop::body, VregId{0});
  return find_flaw(loop.machine, loop.source).value_or("none");
}

TEST(MachineVerifier, NamesTheRuleThatIsBroken) {
  const VregId a{0};
  const VregId b{1};
  EXPECT_EQ(flaw_with({.op = Op::add, .results = {a}, .inputs = {a, b}}), "none");
  EXPECT_EQ(flaw_with({.op = Op::add, .results = {a}, .inputs = {a}}),
            "an instruction has the wrong number of operands");
  EXPECT_EQ(flaw_with({.op = Op::move, .results = {Immediate{1}}, .inputs = {a}}),
            "a result is a number");
  EXPECT_EQ(flaw_with({.op = Op::move, .results = {a}, .inputs = {VregId{2}}}),
            "a virtual register does not exist");
  EXPECT_EQ(flaw_with({.op = Op::add_with_carry, .results = {a}, .inputs = {a, b}}),
            "flags are read that were not just set");
  EXPECT_EQ(flaw_with({.op = Op::move,
                       .results = {MemoryOperand{.base = a}},
                       .inputs = {MemoryOperand{.base = b}}}),
            "an instruction has two addresses");
  EXPECT_EQ(flaw_with({.op = Op::enter}), "a function does not start by entering");

  OneLoop untested(1);
  untested.sum(a, a, a);
  EXPECT_EQ(find_flaw(untested.machine, untested.source), "a branch has no flags to test");
}

}  // namespace
}  // namespace tacit::codegen
