// An 8086 that runs an instruction at a time and counts its clocks. It knows nothing of the PC.
#pragma once

#include <functional>

#include "dos/processor/prepared.h"

namespace tacit::dos {

struct Counts {
  std::uint64_t clocks = 0;
  std::uint64_t instructions = 0;
};

// What an instruction leaves to the machine round the processor.
enum class Event : std::uint8_t {
  none,
  interrupt,  // INT, INT 3 or INTO, which has not been entered yet
  divide_error,
  halt,
  // These two have not been run.
  port,
  unknown_instruction,
};

enum class Access : std::uint8_t { read, write };

class Processor {
 public:
  Registers registers;
  Memory memory;
  Counts counts;

  Event step();
  const Prepared& last_instruction() const { return *current_; }
  // After such an event.
  std::uint8_t interrupt_number() const;
  std::uint16_t port_number() const;

  void enter_interrupt(std::uint8_t number);

  // `notice` is called before each access to data that starts in a range of linear addresses.
  using Watcher = std::function<void(Address address, Access access, unsigned bytes)>;
  void watch(std::uint32_t start, std::uint32_t size, Watcher notice);

 private:
  bool fetch();
  Event execute(const Prepared& instruction, std::uint16_t start);
  Event execute_transfer(const Prepared& instruction, std::uint16_t start);
  Event execute_rare(const Prepared& instruction);
  void execute_string(const Prepared& instruction);

  unsigned load(Address address, unsigned bits);
  void store(Address address, unsigned bits, unsigned value);
  unsigned get(Prepared::Place place);
  void put(Prepared::Place place, unsigned value);
  void push(unsigned value);
  std::uint16_t pop();

  static constexpr std::size_t kept_instructions = 1 << 13;
  std::vector<Prepared> prepared_ = std::vector<Prepared>(kept_instructions);  // by address
  const Prepared* current_ = prepared_.data();
  Address operand_;  // of the current instruction, if it has one in memory
  std::uint32_t watched_start_ = 0;
  std::uint32_t watched_size_ = 0;
  Watcher watcher_;
};

}  // namespace tacit::dos
