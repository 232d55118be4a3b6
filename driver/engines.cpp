#include "driver/engines.h"

#include <fmt/core.h>

#include <algorithm>

#include "driver/index_checks.h"
#include "ir/analysis/call_graph.h"
#include "ir/run/interpreter.h"
#include "support/failure.h"

namespace tacit::driver {
namespace {

bool reads_input(const ir::Program& program) {
  const std::vector<ir::FunctionId> used =
      ir::CallGraph(program, own_functions(program)).callees_first();
  return std::any_of(used.begin(), used.end(), [&](ir::FunctionId id) {
    return program.functions[id].primitive == ir::Primitive::read_bytes;
  });
}

std::string all_input(Console& console) {
  std::string input;
  for (auto byte = console.read(); byte; byte = console.read()) {
    if (input.size() == file_size_limit)
      throw Failure("DOSBox can be given at most 64 MB of input");
    input += *byte;
  }
  return input;
}

}  // namespace

void set_outside_variables(ir::Program& program, const OutsideValues& values) {
  OutsideValues unused = values;
  for (ir::Global& global : program.globals) {
    if (global.kind == ir::GlobalKind::outside && unused.erase(global.name) > 0) {
      const std::int32_t value = values.at(global.name);
      if (global.shape.width == ir::Width::word && (value < INT16_MIN || value > UINT16_MAX))
        throw Failure(fmt::format("--set {} takes a number from {} to {}, not '{}'", global.name,
                                  INT16_MIN, UINT16_MAX, value));
      global.initial = {ir::constant(value, global.shape.width)};
    }
  }
  if (unused.empty()) return;
  throw Failure(fmt::format(
      "cannot set '{}': only a variable that the program uses without declaring it can be set",
      unused.begin()->first));
}

Outcome run_program(ir::Program program, const Sources& source, ir::Level level,
                    const RunSettings& settings, Console& console, opt::Journal journal) {
  if (settings.supervision.memory_check == MemoryCheck::on) add_index_checks(program);
  if (settings.engine == Engine::interpreter) {
    opt::optimise(program, level, journal);
    auto [ending, values] = ir::interpret(std::move(program), console, settings.supervision);
    return with_index_fault({std::move(ending), std::move(values)});
  }
  const bool may_read = reads_input(program);
  const Executable executable =
      build_executable(compile(std::move(program), level, journal), source);
  return with_index_fault(run_executable(executable, may_read, settings, console));
}

Outcome run_executable(const Executable& executable, bool may_read, const RunSettings& settings,
                       Console& console) {
  const bool is_emulated = settings.engine == Engine::emulator;
  const dos::Run run =
      is_emulated ? dos::emulate(executable.file, console, executable.map, settings.supervision)
                  : dos::run_in_dosbox(executable.file, may_read ? all_input(console) : "", console,
                                       settings.dosbox_seconds);
  Outcome outcome{run.ending};
  if (is_emulated) {
    outcome.statistics = {run.counts, executable.file.size(),
                          profile_of(executable, run.clocks_by_offset)};
  }
  if (!is<Exited>(run.ending)) return outcome;
  for (const auto& [name, variable] : executable.outside_variables) {
    std::int64_t bits = 0;
    for (int i = bytes_in(variable.width); i-- > 0;)
      bits = bits << 8 | std::uint8_t(run.segment[variable.address + i]);
    outcome.values[name] = ir::constant(bits, variable.width).value;
  }
  return outcome;
}

}  // namespace tacit::driver
