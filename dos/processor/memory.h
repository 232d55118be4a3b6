// The megabyte that an 8086 can address.
#pragma once

#include <cstdint>
#include <vector>

namespace tacit::dos {

constexpr std::uint32_t address_space = 1U << 20;

struct Address {
  std::uint16_t segment = 0;
  std::uint16_t offset = 0;

  constexpr std::uint32_t linear() const {
    return ((std::uint32_t{segment} << 4) + offset) % address_space;
  }
  // The offset wraps round within its segment.
  constexpr Address operator+(unsigned bytes) const {
    return {segment, static_cast<std::uint16_t>(offset + bytes)};
  }
  bool operator==(const Address&) const = default;
};

class Memory {
 public:
  std::uint8_t& operator[](Address address) { return bytes_[address.linear()]; }
  std::uint8_t operator[](Address address) const { return bytes_[address.linear()]; }

  std::uint16_t word(Address address) const { return (*this)[address] | (*this)[address + 1] << 8; }
  void set_word(Address address, unsigned value) {
    (*this)[address] = static_cast<std::uint8_t>(value);
    (*this)[address + 1] = static_cast<std::uint8_t>(value >> 8);
  }
  Address pointer(Address address) const { return {word(address + 2), word(address)}; }
  void set_pointer(Address address, Address value) {
    set_word(address, value.offset);
    set_word(address + 2, value.segment);
  }

  std::uint8_t* from(Address address) { return &bytes_[address.linear()]; }
  const std::uint8_t* from(Address address) const { return &bytes_[address.linear()]; }

 private:
  // Longer than the address space, so that eight bytes can be looked at from anywhere.
  std::vector<std::uint8_t> bytes_ = std::vector<std::uint8_t>(address_space + 8);
};

// Where the address of an interrupt's handler is.
constexpr Address vector_of(std::uint8_t interrupt) {
  return {0, static_cast<std::uint16_t>(4 * interrupt)};
}

}  // namespace tacit::dos
