// The debugger's commands for where to stop.
#include <fmt/core.h>

#include "driver/debug/debugger.h"
#include "support/failure.h"
#include "support/paths.h"
#include "support/text.h"

namespace tacit::driver {

std::uint32_t Debugger::address_named(std::string_view place) {
  if (place.empty()) return address_in_program(debuggee().frame(frame_number_).address);
  const std::size_t colon = place.rfind(':');
  const std::string_view number = place.substr(colon + 1);
  if (place.starts_with('*') || number.empty() ||
      number.find_first_not_of("0123456789") != nowhere) {
    const Term term = value_of(place.substr(place.starts_with('*') ? 1 : 0));
    if (!place.starts_with('*') && (!term.segment || !is<std::monostate>(term.home)))
      throw Failure(fmt::format("'{}' is not a line, a function or a label", place));
    const std::uint32_t address = dos::address_in_program(
        {term.segment.value_or(debuggee().processor().registers[x86::Segment::cs]),
         std::uint16_t(term.number)});
    return place.starts_with('*') ? address : places_.of_procedure(address);
  }
  const auto line = static_cast<std::size_t>(value_of(number).number);
  for (const SourceFile& file : sources_.all()) {
    if (colon != nowhere && file.name() != place.substr(0, colon) &&
        name_of_file(file.name()) != place.substr(0, colon))
      continue;
    const bool exists = line > 0 && line <= file.line_count();
    if (const auto address =
            exists ? places_.of_line(Line(file.earlier_lines + line), sources_) : std::nullopt)
      return *address;
    throw Failure(fmt::format("{} has no code at line {} or after it", file.name(), line));
  }
  throw Failure(fmt::format("the program has no file '{}'", place.substr(0, colon)));
}

void Debugger::add_breakpoint(Request request, bool is_temporary) {
  const std::size_t test = request.operand.find(" if ");
  const std::uint32_t address = address_named(trimmed(request.operand.substr(0, test)));
  breakpoints_[++breakpoints_made_] = {
      address, test != nowhere ? std::string(trimmed(request.operand.substr(test + 4))) : "",
      is_temporary};
  host_.say(fmt::format("{} {} at {}\n", is_temporary ? "Temporary breakpoint" : "Breakpoint",
                        breakpoints_made_, source_place_of(address)));
}

void Debugger::watch(Request request) {
  const Term term = value_of(request.operand);
  if (is<std::monostate>(term.home))
    throw Failure("only a variable, memory or a register can be watched");
  Breakpoint& watchpoint =
      breakpoints_[++breakpoints_made_] = {.expression = std::string(request.operand)};
  if (const Stored* place = as<Stored>(term.home)) watchpoint.watched = *place;
  if (watchpoint.watched && executable_.map.is_compiled() &&
      address_in_program(watchpoint.watched->address) >= executable_.map.lines.size())
    watchpoint.depth = debuggee().depth() - frame_number_;
  watchpoint.last_value = watched_text(watchpoint);
  host_.say(fmt::format("Watchpoint {}: {}\n", breakpoints_made_, request.operand));
}

std::string Debugger::watched_text(const Breakpoint& watchpoint) {
  return scope().text_of(
      watchpoint.watched ? Term{.home = *watchpoint.watched} : value_of(watchpoint.expression),
      std::nullopt);
}

// All, if none is named.
std::vector<std::size_t> Debugger::breakpoints_in(Request request) {
  std::vector<std::size_t> numbers;
  for (const std::string_view word : split(request.operand, ' ')) {
    if (word.empty()) continue;
    if (!breakpoints_.contains(numbers.emplace_back(count_in({"", word}))))
      throw Failure(fmt::format("there is no breakpoint {}", word));
  }
  for (const auto& entry : breakpoints_) {
    if (request.operand.empty()) numbers.push_back(entry.first);
  }
  return numbers;
}

void Debugger::delete_breakpoints(Request request) {
  for (const std::size_t number : breakpoints_in(request)) breakpoints_.erase(number);
}

void Debugger::clear(Request request) {
  const std::uint32_t address = address_named(request.operand);
  if (std::erase_if(breakpoints_,
                    [&](const auto& entry) { return entry.second.address == address; }) == 0)
    throw Failure("there is no breakpoint there");
}

void Debugger::condition(Request request) {
  const std::string_view number = request.operand.substr(0, request.operand.find(' '));
  Breakpoint* breakpoint =
      number.empty() ? nullptr : &breakpoints_[breakpoints_in({"", number}).front()];
  if (breakpoint == nullptr || !breakpoint->address)
    throw Failure("'condition' takes the number of a breakpoint");
  breakpoint->expression = trimmed(request.operand.substr(number.size()));
}

void Debugger::list_breakpoints() {
  if (breakpoints_.empty()) host_.say("No breakpoints or watchpoints.\n");
  for (const auto& [number, breakpoint] : breakpoints_) {
    host_.say(breakpoint.address
                  ? fmt::format("{:<4}breakpoint  {}{}{}\n", number,
                                source_place_of(*breakpoint.address),
                                breakpoint.expression.empty() ? "" : " if ", breakpoint.expression)
                  : fmt::format("{:<4}watchpoint  {}\n", number, breakpoint.expression));
  }
}

}  // namespace tacit::driver
