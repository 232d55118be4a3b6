// Registers, data and instructions in words.
#pragma once

#include "driver/executable.h"

namespace tacit::driver {

// "AX" and its value, and so on to SS.
std::vector<std::pair<std::string, std::uint16_t>> named_registers(const dos::Registers& registers);
constexpr auto flag_names =
    std::to_array<std::pair<std::string_view, dos::Flag>>({{"CF", dos::Flag::carry},
                                                           {"PF", dos::Flag::parity},
                                                           {"AF", dos::Flag::auxiliary},
                                                           {"ZF", dos::Flag::zero},
                                                           {"SF", dos::Flag::sign},
                                                           {"TF", dos::Flag::trap},
                                                           {"IF", dos::Flag::interrupt},
                                                           {"DF", dos::Flag::direction},
                                                           {"OF", dos::Flag::overflow}});
// A line each, as "AX = 5555".
std::string registers_text(const dos::Registers& registers);

// `for_assembly` is as `signed_`, but a byte has no sign.
enum class Radix : std::uint8_t {
  signed_,
  for_assembly,
  unsigned_,
  hexadecimal,
  binary,
  character
};

std::int64_t signed_value_of(std::string_view bytes);
std::string floating_text(std::string_view bytes);  // of a float or a double
std::string number_text(std::string_view bytes, Radix radix);
// One number, {1, 2, 3} or "text". A long run of one value is told by its count.
std::string data_text(std::string_view bytes, std::uint32_t element_bytes, Radix radix);

std::string address_text(dos::Address address);  // 1000:0100
std::string bytes_text(std::string_view bytes);  // B8 00 4C

// A jump or a call has the name of its target, if that has one.
std::string instruction_text(const x86::Decoded& decoded, const Executable& executable,
                             std::uint16_t code_segment);

}  // namespace tacit::driver
