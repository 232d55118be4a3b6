#include "driver/least_size.h"

#include "ir/analysis/call_graph.h"
#include "ir/analysis/flow_graph.h"

namespace tacit::driver {
namespace {

// The fewest bytes that an operation takes at -O0, where each operand is in memory and takes 3.
std::int64_t least_plain_bytes(const ir::Operation& operation) {
  return match(
      operation, [](const ir::Copy&) { return std::int64_t{4}; },
      [](const ir::Unary&) { return std::int64_t{6}; },
      [](const ir::Binary& binary) {
        // A mask or a shift may come down to a move, and a variable may be changed where it is.
        const ir::OperatorTraits traits = traits_of(binary.op);
        if (uses(ir::Operation(binary), binary.result)) return std::int64_t{0};
        return std::int64_t{traits.is_bitwise || traits.family == ir::Family::shift ? 5 : 8};
      },
      [](const ir::Load&) { return std::int64_t{6}; },
      [](const ir::Store&) { return std::int64_t{4}; },
      [](const ir::Call& call) {
        return 3 + 3 * std::int64_t(call.arguments.size() + (call.result ? 1 : 0));
      });
}

}  // namespace

std::int64_t least_plain_code(const ir::Program& program) {
  constexpr std::int64_t frame = 5;
  constexpr std::int64_t test = 7;
  std::int64_t bytes = 0;
  for (const ir::FunctionId id : own_functions(program)) {
    const ir::Function& function = program.functions[id];
    const ir::FlowGraph graph(function);
    bytes += frame;
    for (const ir::BlockId block : graph.reverse_postorder()) {
      for (const ir::Instruction& instruction : function.blocks[block].body)
        bytes += least_plain_bytes(instruction.operation);
      if (is<ir::Branch>(function.blocks[block].terminator)) bytes += test;
    }
  }
  return bytes;
}

}  // namespace tacit::driver
