// The debugger's commands that let the program go on.
#include <fmt/core.h>

#include "driver/debug/debugger.h"
#include "support/failure.h"

namespace tacit::driver {

void Debugger::restart() {
  debuggee_.reset();
  debuggee_.emplace(executable_, host_.fresh_console(), supervision_, surroundings_);
  frame_number_ = 0;
  // What is watched in a frame is gone with it.
  std::erase_if(breakpoints_, [&](const auto& entry) { return entry.second.depth > 0; });
  for (auto& [number, breakpoint] : breakpoints_) {
    if (!breakpoint.address) breakpoint.last_value = watched_text(breakpoint);
  }
}

void Debugger::run(Request request) {
  if (!request.operand.empty())
    throw Failure("'run' takes nothing; give 'tacit debug' --input FILE, and arguments after --");
  restart();
  is_at_breakpoint() ? show_position(true, false) : move_times(Motion::free, 1);
}

void Debugger::start(Request /*request*/) {
  restart();
  if (executable_.map.is_compiled() && !places_.starts_line(debuggee_->address()))
    return move_times(Motion::line, 1);
  show_position(true, false);
}

void Debugger::move_times(Motion motion, std::size_t count) {
  Debuggee& program = debuggee();
  if (program.emulator().ending())
    throw Failure("the program has ended; 'run' or 'start' starts it again");
  if (motion == Motion::out && program.depth() == 0)
    throw Failure("this is the outermost procedure");
  const auto position = [&] {
    return std::pair(program.depth(), executable_.procedure_at(program.address()));
  };
  const auto before = position();
  frame_number_ = 0;
  next_listed_.reset();
  bool has_arrived = true;
  for (; count > 0 && !program.emulator().ending() && (has_arrived || motion == Motion::free);
       --count)
    has_arrived = move_once(motion);
  program.emulator().machine().screen.refresh();
  if (program.emulator().ending()) return report_ending();
  show_position(!has_arrived || position() != before,
                motion == Motion::instruction || motion == Motion::over_instruction);
  if (motion == Motion::out && has_arrived && executable_.map.is_compiled())
    host_.say(fmt::format("Value returned in AX is {}\n",
                          std::int16_t(program.processor().registers[x86::Reg::ax])));
}

bool Debugger::move_once(Motion motion) {
  Debuggee& program = debuggee();
  const std::size_t depth = program.depth();
  while (true) {
    program.step();
    if (program.emulator().ending() || has_watched_changed() || is_at_breakpoint()) return false;
    if (host_.was_interrupted()) {
      host_.say("Interrupted, ");
      return false;
    }
    const bool is_at_line = executable_.map.lines.empty() ||
                            places_.starts_line(program.address()) ||
                            (program.depth() < depth && program.line() != Line::none);
    if (motion == Motion::instruction || (motion == Motion::line && is_at_line) ||
        (motion == Motion::out && program.depth() < depth))
      return true;
    if (program.depth() <= depth &&
        (motion == Motion::over_instruction || (motion == Motion::over_line && is_at_line)))
      return true;
  }
}

bool Debugger::is_at_breakpoint() {
  for (const auto& [number, breakpoint] : breakpoints_) {
    if (breakpoint.address != debuggee_->address() || !breakpoint.is_enabled) continue;
    if (!breakpoint.expression.empty() && value_of(breakpoint.expression).number == 0) continue;
    host_.say(fmt::format("{} {}, ",
                          breakpoint.is_temporary ? "Temporary breakpoint" : "Breakpoint", number));
    if (breakpoint.is_temporary) breakpoints_.erase(std::size_t{number});
    return true;
  }
  return false;
}

bool Debugger::has_watched_changed() {
  for (auto& [number, breakpoint] : breakpoints_) {
    if (breakpoint.address || !breakpoint.is_enabled) continue;
    if (debuggee_->depth() < breakpoint.depth) {
      host_.say(
          fmt::format("Watchpoint {} is deleted, since its function has returned.\n", number));
      breakpoints_.erase(std::size_t{number});
      return true;
    }
    const std::string value = watched_text(breakpoint);
    if (value == breakpoint.last_value) continue;
    host_.say(fmt::format("Watchpoint {}: {}\nOld value = {}\nNew value = {}\n", number,
                          breakpoint.expression, breakpoint.last_value, value));
    breakpoint.last_value = value;
    return true;
  }
  return false;
}

// Its registers and memory can still be looked at.
void Debugger::report_ending() {
  dos::Emulator& emulator = debuggee_->emulator();
  emulator.machine().screen.finish();
  match(
      emulator.ending().value(),
      [&](Exited exited) {
        host_.say(exited.code == 0
                      ? "[The program exited normally]\n"
                      : fmt::format("[The program exited with code {}]\n", exited.code));
      },
      [&](const Fault& fault) {
        host_.say(fmt::format("[The program was stopped at {}: {}]\n",
                              sources_.place_of(fault.line), host_.describe(fault)));
      });
}

}  // namespace tacit::driver
