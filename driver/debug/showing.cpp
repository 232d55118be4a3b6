// The debugger's commands that look at the program.
#include <fmt/core.h>

#include "driver/debug/debugger.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::driver {
namespace {

std::optional<Radix> radix_in(std::string_view format, std::string_view other_letters = "") {
  constexpr std::string_view letters = "duxtc";
  constexpr std::array radixes{Radix::signed_, Radix::unsigned_, Radix::hexadecimal, Radix::binary,
                               Radix::character};
  std::optional<Radix> radix;
  for (const char letter : format) {
    if (letters.find(letter) != nowhere) {
      radix = radixes[letters.find(letter)];
    } else if (other_letters.find(letter) == nowhere) {
      throw Failure(fmt::format("'{}' is not a format here", letter));
    }
  }
  return radix;
}

std::string flags_text(const dos::Registers& registers) {
  std::string text = fmt::format("flags  0x{:04x}  [", registers.flags);
  for (const auto& [name, flag] : flag_names)
    text += registers.has(flag) ? fmt::format(" {}", name) : "";
  return text + " ]\n";
}

}  // namespace

std::string Debugger::source_place_of(std::uint32_t address) const {
  const Line line = executable_.map.line_at(address);
  return line != Line::none ? sources_.place_of(line) : fmt::format("0x{:04x}", address);
}

std::string Debugger::place_text(std::size_t frame_number) {
  const std::uint32_t address = address_in_program(debuggee().frame(frame_number).address);
  const Executable::Procedure* procedure = executable_.procedure_at(address);
  const std::string name = procedure != nullptr ? procedure->name : "??";
  return fmt::format("{}{} at {}\n", name, name == top_level_name ? "" : " ()",
                     source_place_of(address));
}

void Debugger::show_position(bool with_procedure, bool with_instruction) {
  const dos::Address address = debuggee().frame(frame_number_).address;
  const Line line = executable_.map.line_at(address_in_program(address));
  if (with_procedure) host_.say(place_text(frame_number_));
  if (line != Line::none)
    host_.say(fmt::format("{}\t{}\n", sources_.label_of(line), sources_.text_of(line)));
  if (with_instruction || line == Line::none) show_instruction(address);
  for (const auto& [number, shown] : displays_) {
    const auto& [expression, radix] = shown;
    try {
      host_.say(fmt::format("{}: {} = {}\n", number, expression,
                            scope().text_of(value_of(expression), radix)));
    } catch (const Failure&) {
      continue;  // it is out of scope
    }
  }
}

std::uint16_t Debugger::show_instruction(dos::Address address) {
  const std::optional<x86::Decoded> decoded = decode_at(debuggee().processor().memory, address);
  const std::uint16_t length = decoded ? decoded->length : 1;
  host_.say(fmt::format(
      "{} {}  {:<18} {}\n",
      address.linear() == debuggee().emulator().next_instruction().linear() ? "=>" : "  ",
      address_text(address), bytes_text(scope().bytes_at(address, length)),
      decoded ? instruction_text(*decoded, executable_, address.segment) : "(not an instruction)"));
  return length;
}

void Debugger::print(Request request) {
  const std::string value = scope().text_of(value_of(request.operand), radix_in(request.format));
  host_.say(fmt::format("${} = {}\n", ++values_printed_, value));
}

void Debugger::display(Request request) {
  const std::string value = scope().text_of(value_of(request.operand), radix_in(request.format));
  displays_[++displays_made_] = {std::string(request.operand), radix_in(request.format)};
  host_.say(fmt::format("{}: {} = {}\n", displays_made_, request.operand, value));
}

void Debugger::undisplay(Request request) {
  if (request.operand.empty()) return displays_.clear();
  if (displays_.erase(count_in(request)) == 0) throw Failure("there is no such display");
}

void Debugger::set(Request request) {
  std::string_view text = request.operand;
  if (text.find('=') == nowhere) throw Failure("'set' takes NAME = VALUE");
  if (text.starts_with("var ") || text.starts_with("variable ")) text.remove_prefix(text.find(' '));
  value_of(text);
}

void Debugger::examine(Request request) {
  constexpr std::size_t longest_string = 200;
  const std::string_view digits =
      request.format.substr(0, request.format.find_first_not_of("0123456789"));
  const std::string_view letters = request.format.substr(digits.size());
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != nowhere; };
  const Radix radix = radix_in(letters, "sibhwl").value_or(Radix::hexadecimal);
  const std::size_t count = std::min<std::size_t>(count_in({"", digits}), dos::segment_size);
  const unsigned unit = has("l") ? 4 : has("b") || (has("c") && !has("hw")) ? 1 : 2;
  const std::size_t in_a_row = unit == 4 ? 4 : 8;
  dos::Address address = scope().address_of(value_of(request.operand));
  for (std::size_t i = 0; i < count; ++i) {
    if (has("i")) {
      address = address + show_instruction(address);
    } else if (has("s")) {
      const std::string bytes = scope().bytes_at(address, longest_string);
      const std::string text = bytes.substr(
          0, std::min(bytes.find('\0'), executable_.map.is_compiled() ? nowhere : bytes.find('$')));
      host_.say(fmt::format("{}:\t{}\n", address_text(address), string_literal(text)));
      address = address + (text.size() + 1);
    } else {
      host_.say(fmt::format("{}\t{}{}", i % in_a_row == 0 ? address_text(address) + ':' : "",
                            number_text(scope().bytes_at(address, unit), radix),
                            (i + 1) % in_a_row == 0 || i + 1 == count ? "\n" : ""));
      address = address + unit;
    }
  }
}

void Debugger::info(Request request) {
  const dos::Registers& registers = debuggee().processor().registers;
  const std::string_view what = request.operand.substr(0, request.operand.find(' '));
  const std::string chosen = lower_case(trimmed(request.operand.substr(what.size())));
  const auto is = [&](std::string_view word) { return !what.empty() && word.starts_with(what); };
  const auto show_all = [&](const NamedTerms& variables) {
    if (variables.empty()) host_.say("None.\n");
    for (const auto& [name, term] : variables)
      host_.say(fmt::format("{} = {}\n", name, scope().text_of(term, std::nullopt)));
  };
  if (is("registers")) {
    std::vector<std::string> names;
    for (const auto& entry : named_registers(registers)) names.push_back(lower_case(entry.first));
    const std::string all = joined(names, " ") + " ip flags";
    for (std::string_view name : split(chosen.empty() ? all : chosen, ' ')) {
      if (name.starts_with('$')) name.remove_prefix(1);
      const std::int64_t value = value_of('$' + std::string(name)).number;
      host_.say(name.ends_with("flags") ? flags_text(registers)
                                        : fmt::format("{:<7}0x{:04x}  {}\n", name, value, value));
    }
  } else if (is("flags")) {
    host_.say(flags_text(registers));
  } else if (is("locals") || is("args") || is("variables")) {
    show_all(is("variables") ? scope().globals() : scope().locals());
  } else if (is("stack")) {
    examine({"8xw", "$sp"});
  } else if (is("breakpoints") || is("watchpoints")) {
    list_breakpoints();
  } else {
    throw Failure("'info' takes registers, flags, locals, variables, stack or breakpoints");
  }
}

void Debugger::backtrace(Request /*request*/) {
  constexpr std::size_t most_shown = 100;
  if (debuggee().has_exited()) throw Failure("the program has ended, so there is no stack");
  const std::size_t depth = debuggee().depth();
  for (std::size_t number = 0; number <= std::min(depth, most_shown); ++number) {
    // What calls `main` is not the user's.
    const bool is_start_up =
        number == depth && number > 0 &&
        executable_.map.line_at(address_in_program(debuggee_->frame(number).address)) == Line::none;
    if (!is_start_up || executable_.map.lines.empty())
      host_.say(fmt::format("#{:<3}{}", number, place_text(number)));
  }
  if (depth > most_shown) host_.say(fmt::format("and {} more\n", depth - most_shown));
}

void Debugger::choose_frame(Request request) {
  const std::size_t number = request.operand.empty() ? frame_number_ : count_in(request);
  if (number > debuggee().depth()) throw Failure("there is no such frame");
  frame_number_ = number;
  next_listed_.reset();
  host_.say(fmt::format("#{:<3}", number));
  show_position(true, false);
}

void Debugger::up(Request request) {
  choose_frame({"", std::to_string(frame_number_ + count_in(request))});
}

void Debugger::down(Request request) {
  if (count_in(request) > frame_number_) throw Failure("there is no such frame");
  choose_frame({"", std::to_string(frame_number_ - count_in(request))});
}

void Debugger::list(Request request) {
  constexpr std::size_t shown = 10;
  const bool goes_on = request.operand.empty() && next_listed_;
  if (executable_.map.lines.empty())
    throw Failure("this program has no source; 'disassemble' shows its instructions");
  if (const std::size_t comma = request.operand.find(','); comma != nowhere)
    return list_lines(*sources_.given().front(), count_in({"", request.operand.substr(0, comma)}),
                      count_in({"", request.operand.substr(comma + 1)}) + 1);
  const Line middle =
      goes_on ? *next_listed_
              : std::max(executable_.map.line_at(address_named(request.operand)), Line{1});
  const SourceFile& file = sources_.file_of(middle);
  const std::size_t own = index_of(middle) - file.earlier_lines;
  const std::size_t first = goes_on ? own : std::max(own, shown / 2 + 1) - shown / 2;
  list_lines(file, first, first + shown);
}

void Debugger::list_lines(const SourceFile& file, std::size_t first, std::size_t end) {
  const std::size_t count = file.line_count() - (file.text().ends_with('\n') ? 1 : 0);
  first = std::max<std::size_t>(first, 1);
  end = std::clamp<std::size_t>(end, 1, count + 1);
  for (std::size_t line = first; line < end; ++line)
    host_.say(fmt::format("{}\t{}\n", line, file.text_of(Line(line))));
  next_listed_ = end <= count ? std::optional(Line(file.earlier_lines + end)) : std::nullopt;
}

void Debugger::disassemble(Request request) {
  const Executable::Procedure* procedure = executable_.procedure_at(address_named(request.operand));
  if (procedure == nullptr) return examine({"10i", "$pc"});
  dos::Address next;  // a prefix is a piece of its own, and is shown with what follows
  for (const Executable::Piece& piece : executable_.pieces) {
    const bool is_shown = piece.address.segment == next.segment &&
                          piece.address.offset < next.offset &&
                          next.offset - piece.address.offset <= int(piece.size);
    if (piece.is_code && !is_shown &&
        executable_.procedure_at(address_in_program(piece.address)) == procedure)
      next = piece.address + show_instruction(piece.address);
  }
}

}  // namespace tacit::driver
