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
    const Term term = evaluator().evaluate(place.substr(place.starts_with('*') ? 1 : 0));
    if (!place.starts_with('*') && (!term.segment || !is<std::monostate>(term.home)))
      throw Failure(fmt::format("'{}' is not a line, a function or a label", place));
    const std::uint32_t address = dos::address_in_program(
        {term.segment.value_or(debuggee().processor().registers[x86::Segment::cs]),
         std::uint16_t(term.number)});
    return place.starts_with('*') ? address : places_.of_procedure(address);
  }
  const auto line = static_cast<std::size_t>(evaluator().evaluate(number).number);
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
  const Term term = evaluator().evaluate(request.operand);
  const Term::Stored* place = as<Term::Stored>(term.home);
  if (place == nullptr) throw Failure("only what is in memory can be watched");
  breakpoints_[++breakpoints_made_] = {std::nullopt, std::string(request.operand), false, *place,
                                       evaluator().text_of(term, std::nullopt)};
  host_.say(fmt::format("Watchpoint {}: {}\n", breakpoints_made_, request.operand));
}

void Debugger::delete_breakpoints(Request request) {
  if (request.operand.empty()) breakpoints_.clear();
  for (const std::string_view number : split(request.operand, ' ')) {
    if (!number.empty() && breakpoints_.erase(count_in({"", number})) == 0)
      throw Failure(fmt::format("there is no breakpoint {}", number));
  }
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
