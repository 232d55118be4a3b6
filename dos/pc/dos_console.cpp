// DOS's functions 01h to 0Ch. None changes a flag, but 06h. Only a terminal gets an echo.
#include "dos/pc/machine.h"

namespace tacit::dos {
namespace {

void echo(Machine& machine, std::string_view text) {
  if (!machine.console.has_keyboard()) return;
  for (const char character : text) machine.screen.echo(character);
}

std::optional<char> wait_for_character(Machine& machine) {
  machine.screen.refresh();
  return machine.keyboard.take_character();
}

// At a terminal, Backspace and Esc edit the line. Gives none if the input ends before it starts.
std::optional<std::string> read_line(Machine& machine, std::size_t room) {
  constexpr char escape = 0x1B;
  constexpr char control_d = 0x04;
  const bool is_typed = machine.console.has_keyboard();
  std::string line;
  while (true) {
    const std::optional<char> next = wait_for_character(machine);
    const char key = next.value_or(0);
    const bool is_end =
        !next || (is_typed && line.empty() && (key == control_d || key == end_of_file_mark));
    if (is_end && line.empty()) return std::nullopt;
    if (is_end || key == enter_key) break;
    if (is_typed && (key == '\b' || key == escape)) {
      const std::size_t kept = key == escape || line.empty() ? 0 : line.size() - 1;
      for (; line.size() > kept; line.pop_back()) echo(machine, "\b \b");
    } else if (is_typed && key == 0) {
      machine.keyboard.take_character();  // an arrow's second half
    } else if (line.size() < room) {
      line += key;
      echo(machine, {&key, 1});
    }
  }
  echo(machine, "\r");
  return line;
}

// The buffer starts with its capacity, and gets the length, the text and a CR.
void fill_buffer(Machine& machine, Address buffer) {
  Memory& memory = machine.processor.memory;
  if (memory[buffer] == 0) return;
  const std::string line = read_line(machine, memory[buffer] - 1).value_or("") + enter_key;
  memory[buffer + 1] = line.size() - 1;
  for (unsigned i = 0; i < line.size(); ++i) memory[buffer + (2 + i)] = line[i];
}

bool serve_console_function(Machine& machine, unsigned function) {
  Registers& registers = machine.processor.registers;
  const Address buffer{registers[Segment::ds], registers[Reg::dx]};
  const bool asks_for_input = function == 0x06 && registers.get(dl) == UINT8_MAX;
  switch (function) {
    case 0x01:
    case 0x07:
    case 0x08: {
      const char character = wait_for_character(machine).value_or(end_of_file_mark);
      if (function == 0x01) echo(machine, {&character, 1});
      registers.set(al, character);
      break;
    }
    case 0x02:
    case 0x06:
      if (asks_for_input) {
        const bool has_key = machine.keyboard.peek().has_value();
        registers.set(al, has_key ? machine.keyboard.take_character().value_or(0) : 0);
        registers.set(Flag::zero, !has_key);
        break;
      }
      machine.screen.teletype(char(registers.get(dl)));
      registers.set(al, registers.get(dl));
      break;
    case 0x09:
      for (unsigned i = 0; i <= UINT16_MAX && machine.processor.memory[buffer + i] != '$'; ++i)
        machine.screen.teletype(char(machine.processor.memory[buffer + i]));
      registers.set(al, '$');
      break;
    case 0x0A: fill_buffer(machine, buffer); break;
    case 0x0B: registers.set(al, machine.keyboard.peek() ? UINT8_MAX : 0); break;
    default: return false;
  }
  return true;
}

}  // namespace

bool serve_console(Machine& machine) {
  const Registers& registers = machine.processor.registers;
  if (registers.get(ah) != 0x0C) return serve_console_function(machine, registers.get(ah));
  machine.keyboard.forget_typed_keys();
  const unsigned then = registers.get(al);
  if (then == 0x01 || (then >= 0x06 && then <= 0x08) || then == 0x0A)
    serve_console_function(machine, then);
  return true;
}

std::string read_console(Machine& machine, std::size_t most) {
  constexpr std::size_t longest_line = 127;
  if (!machine.console.has_keyboard()) return machine.keyboard.take_bytes(most);
  if (machine.rest_of_line.empty() && most > 0) {
    const std::optional<std::string> line = read_line(machine, longest_line);
    if (!line) return "";
    machine.rest_of_line = *line + "\r\n";
    echo(machine, "\n");
  }
  std::string bytes = machine.rest_of_line.substr(0, most);
  machine.rest_of_line.erase(0, most);
  return bytes;
}

}  // namespace tacit::dos
