#include "driver/inspect/texts.h"

#include <fmt/core.h>

#include <bit>

#include <algorithm>

#include "support/text.h"
#include "x86/print/syntax.h"

namespace tacit::driver {
namespace {

bool looks_like_text(std::string_view bytes) {
  const auto is_printable = [](char c) { return c >= ' ' && c <= '~'; };
  const std::string_view text = bytes.substr(0, bytes.find_last_not_of('\0') + 1);
  const bool has_end = text.size() < bytes.size() || text.find('$') != nowhere;
  const auto letters =
      std::count_if(text.begin(), text.end(), [](unsigned char c) { return std::isalpha(c) != 0; });
  const auto others = std::count_if(text.begin(), text.end(), [&](char c) {
    return !is_printable(c) && c != '\r' && c != '\n' && c != '\t';
  });
  return !text.empty() && others == 0 &&
         (2 * letters > std::ssize(text) + 1 ||
          (has_end && text.size() > 1 && is_printable(text.back())));
}

std::optional<std::string> label_at(const Executable& executable, dos::Address address) {
  const auto procedure = executable.procedures.find(address_in_program(address));
  if (procedure != executable.procedures.end() && procedure->second.name != top_level_name)
    return procedure->second.name;
  for (const auto& [name, place] : executable.labels) {
    if (place.linear() == address.linear()) return name;
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::pair<std::string, std::uint16_t>> named_registers(
    const dos::Registers& registers) {
  using enum x86::Reg;
  using enum x86::Segment;
  std::vector<std::pair<std::string, std::uint16_t>> all;
  for (const x86::Reg reg : {ax, bx, cx, dx, si, di, bp, sp})
    all.emplace_back(upper_case(name_of(x86::Register{reg})), registers[reg]);
  for (const x86::Segment segment : {cs, ds, es, ss})
    all.emplace_back(upper_case(name_of(segment)), registers[segment]);
  return all;
}

std::string registers_text(const dos::Registers& registers) {
  std::string text;
  for (const auto& [name, value] : named_registers(registers))
    text += fmt::format("{} = {:04X}\n", name, value);
  text += fmt::format("IP = {:04X}\n", registers.ip);
  for (const auto& [name, flag] : flag_names)
    text += fmt::format("{} = {:d}\n", name, registers.has(flag));
  return text;
}

std::int64_t signed_value_of(std::string_view bytes) {
  std::uint64_t bits = !bytes.empty() && std::uint8_t(bytes.back()) > INT8_MAX ? UINT64_MAX : 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte)
    bits = bits << 8 | std::uint8_t(*byte);
  return static_cast<std::int64_t>(bits);
}

std::string floating_text(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (std::size_t i = bytes.size(); i-- > 0;) bits = bits << 8 | std::uint8_t(bytes[i]);
  return bytes.size() == sizeof(float)
             ? fmt::format("{}", std::bit_cast<float>(std::uint32_t(bits)))
             : fmt::format("{}", std::bit_cast<double>(bits));
}

std::string number_text(std::string_view bytes, Radix radix) {
  const std::int64_t value = signed_value_of(bytes);
  const auto bits = static_cast<std::uint64_t>(signed_value_of(std::string(bytes) + '\0'));
  switch (radix) {
    case Radix::signed_: break;
    case Radix::for_assembly:
      return bytes.size() == 1 ? std::to_string(bits) : std::to_string(value);
    case Radix::unsigned_: return std::to_string(bits);
    case Radix::hexadecimal: return fmt::format("0x{:0{}x}", bits, 2 * bytes.size());
    case Radix::binary: return fmt::format("{:0{}b}", bits, 8 * bytes.size());
    case Radix::character: {
      const std::string literal = string_literal(bytes.substr(0, 1));
      return fmt::format("{} '{}'", bits, literal.substr(1, literal.size() - 2));
    }
  }
  return std::to_string(value);
}

std::string data_text(std::string_view bytes, std::uint32_t element_bytes, Radix radix) {
  constexpr std::size_t longest_spelt_out = 10;
  const std::size_t width =
      element_bytes == 2 || element_bytes == 4 || element_bytes == 8 ? element_bytes : 1;
  if (bytes.size() == width) return number_text(bytes, radix);
  if (width == 1 && radix <= Radix::for_assembly && looks_like_text(bytes))
    return respelt(
        string_literal(bytes.substr(0, bytes.find_last_not_of('\0') + 1)),
        std::to_array<Respelling>({{"\\\\", "\\\\"}, {"\\015", "\\r"}, {"\\011", "\\t"}}));
  std::vector<std::string> items;
  while (!bytes.empty()) {
    const std::string_view element = bytes.substr(0, width);
    std::size_t run = 1;
    while ((run + 1) * width <= bytes.size() && bytes.substr(run * width, width) == element) ++run;
    const bool is_long = run > longest_spelt_out;
    items.push_back(number_text(element, radix) +
                    (is_long ? fmt::format(" <repeats {} times>", run) : ""));
    bytes.remove_prefix((is_long ? run : 1) * element.size());
  }
  return '{' + joined(items, ", ") + '}';
}

std::string address_text(dos::Address address) {
  return fmt::format("{:04X}:{:04X}", address.segment, address.offset);
}

std::string bytes_text(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes)
    text += fmt::format("{}{:02X}", text.empty() ? "" : " ", std::uint8_t(byte));
  return text;
}

std::string instruction_text(const x86::Decoded& decoded, const Executable& executable,
                             std::uint16_t code_segment) {
  const bool is_relative =
      decoded.form->first == x86::Slot::rel8 || decoded.form->first == x86::Slot::rel16;
  const std::optional<std::string> label =
      is_relative
          ? label_at(executable,
                     {code_segment,
                      std::uint16_t(std::get<x86::Immediate>(decoded.instruction.first).value)})
          : std::nullopt;
  return text_of(decoded.instruction) + (label ? " <" + *label + '>' : "");
}

}  // namespace tacit::driver
