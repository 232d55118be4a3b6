// libx86emu is a 386, and calls back before each instruction. That is where the clocks are counted,
// where anything newer than the 8086 is refused, and where the library's own slips are mended.
#include "dos/emulator/emulator.h"

#include <fmt/core.h>

#include <cstring>

#include "dos/emulator/decoder.h"
#include "dos/emulator/machine.h"
#include "support/variant.h"
#include "x86/timing.h"

namespace tacit::dos {
namespace {

constexpr std::uint8_t divide_error = 0;
constexpr std::uint8_t general_protection = 13;

bool is_shift(const Decoded& instruction) {
  return instruction.opcode >= 0xD0 && instruction.opcode <= 0xD3;
}

bool lowers_stack(const Decoded& instruction) {
  constexpr std::uint8_t subtract_from_sp = 0xEC;
  const std::uint8_t opcode = instruction.opcode;
  return (opcode >= 0x50 && opcode <= 0x57) || opcode == 0xE8 || opcode == 0x9A ||
         (opcode == 0xFF && instruction.variant() >= 2) ||
         ((opcode == 0x81 || opcode == 0x83) && instruction.operands == subtract_from_sp);
}

class Emulator {
 public:
  Emulator(std::string_view file, Console& console, const ProgramMap& map, Supervision supervision)
      : cpu_(machine_.cpu()),
        console_(console),
        map_(map),
        supervision_(supervision),
        stack_floor_(std::max(load(machine_, file), linear(program_segment, map.data_end))) {}

  Run run() {
    x86emu_t* emulator = machine_.emulator.get();
    emulator->_private = this;
    x86emu_set_code_handler(
        emulator, [](x86emu_t* running) { return of(running).before_instruction() ? 0 : 1; });
    x86emu_set_memio_handler(emulator,
                             [](x86emu_t* running, u32 address, u32* value, unsigned type) {
                               of(running).access(address % address_space, *value, type);
                               return 0U;
                             });
    x86emu_set_intr_handler(emulator, [](x86emu_t* running, u8 number, unsigned /*type*/) {
      of(running).interrupt(number);
      return 1;
    });
    x86emu_run(emulator, 0);
    Ending ending = ending_.value_or(Fault{FaultKind::unsupported, "stopping the processor"});
    if (Fault* fault = as<Fault>(ending)) fault->line = line_;
    const auto segment = machine_.memory.begin() + linear(program_segment, 0);
    credit_clocks();
    return {ending, {segment, segment + segment_size}, counts_, std::move(clocks_by_offset_)};
  }

 private:
  // A shift by as many bits as its operand has, which libx86emu can get wrong, is run as so many
  // shifts by one. That is just what the 8086 does.
  struct LongShift {
    std::uint32_t opcode_address;
    std::uint16_t ip;
    int repeats_left;
    bool is_repeating = false;
  };

  struct Previous {
    Decoded instruction;
    std::uint16_t ip;
    std::uint16_t cx;
    std::uint16_t sp;
  };

  static Emulator& of(x86emu_t* emulator) { return *static_cast<Emulator*>(emulator->_private); }

  bool stop(FaultKind kind, std::string detail = "") {
    ending_ = Fault{kind, std::move(detail)};
    return false;
  }

  // The clocks since the last time were those of the previous instruction.
  void credit_clocks() {
    const std::uint64_t clocks = counts_.clocks - std::exchange(credited_clocks_, counts_.clocks);
    if (!previous_ || map_.lines.empty()) return;
    if (previous_->ip >= clocks_by_offset_.size()) clocks_by_offset_.resize(previous_->ip + 1);
    clocks_by_offset_[previous_->ip] += clocks;
  }

  // Says whether to go on.
  bool before_instruction() {
    // A push into the code is an overflow of the stack, which `finish` has yet to find.
    if (ending_ && is<Fault>(*ending_) && previous_) finish(*previous_);
    if (ending_) return false;
    if (long_shift_ && long_shift_->repeats_left-- > 0) {
      cpu_.R_IP = long_shift_->ip;
      long_shift_->is_repeating = true;
      return true;
    }
    if (previous_ && !finish(*previous_)) return false;
    credit_clocks();
    long_shift_.reset();
    if (counts_.instructions == supervision_.step_limit) return stop(FaultKind::limit_reached);
    if (!map_.lines.empty() && map_.lines[cpu_.R_IP] != Line::none) line_ = map_.lines[cpu_.R_IP];

    const std::uint32_t address = linear(cpu_.R_CS, cpu_.R_IP);
    const std::optional<Decoded> next =
        decode(std::span(machine_.memory).subspan(address).first<longest_instruction>(), cpu_.R_CL);
    if (!next) {
      return stop(
          FaultKind::unsupported,
          fmt::format(
              "the instruction {:02X} {:02X} at offset {:04X}h, which is newer than the 8086 or "
              "needs other hardware",
              machine_.memory[address], machine_.memory[address + 1], cpu_.R_IP));
    }
    if (would_trap_the_host(*next)) return stop(FaultKind::division_by_zero);
    const int operand_bits = next->opcode == 0xD3 ? 16 : 8;
    if (is_shift(*next) && next->opcode >= 0xD2 && cpu_.R_CL >= operand_bits) {
      long_shift_ = {address + next->prefix_bytes, cpu_.R_IP, cpu_.R_CL - 1};
    }
    ++counts_.instructions;
    counts_.clocks += next->clocks;
    previous_ = {*next, cpu_.R_IP, cpu_.R_CX, cpu_.R_SP};
    return true;
  }

  // libx86emu does these divisions with the host's own, unchecked. The 8086 faults on them too.
  bool would_trap_the_host(const Decoded& instruction) const {
    const bool is_aam_zero = instruction.opcode == 0xD4 && instruction.operands == 0;
    const bool is_idiv = instruction.opcode == 0xF7 && instruction.variant() == 7;
    return is_aam_zero || (is_idiv && cpu_.R_DX == 0x8000 && cpu_.R_AX == 0);
  }

  bool finish(const Previous& previous) {
    const auto& [instruction, ip, cx, sp] = previous;
    const auto next_in_line = static_cast<std::uint16_t>(ip + instruction.prefix_bytes + 2);
    if (cpu_.R_IP != next_in_line) counts_.clocks += instruction.more_if_taken;
    counts_.clocks +=
        std::uint64_t(instruction.more_for_each_repeat) * std::uint16_t(cx - cpu_.R_CX);
    // SAR by one clears the overflow flag, which libx86emu forgets.
    const bool is_by_one =
        instruction.opcode <= 0xD1 || long_shift_ || static_cast<std::uint8_t>(cx) == 1;
    if (is_shift(instruction) && instruction.variant() == 7 && is_by_one) cpu_.R_FLG &= ~F_OF;

    const bool is_indirect_call = instruction.opcode == 0xFF && instruction.variant() == 2;
    if (is_indirect_call && !map_.lines.empty() && !map_.entry_points.contains(cpu_.R_IP))
      return stop(FaultKind::bad_call);

    // A program may keep its stack anywhere, so only growing down into the program is an overflow.
    if (!lowers_stack(instruction) || linear(cpu_.R_SS, sp) < stack_floor_ || sp == 0) return true;
    const bool has_wrapped = cpu_.R_SP > sp && !map_.lines.empty();
    std::uint16_t heap_end = 0;
    if (map_.heap_end_variable)
      std::memcpy(&heap_end, &machine_.memory[linear(program_segment, *map_.heap_end_variable)],
                  sizeof heap_end);
    return (linear(cpu_.R_SS, cpu_.R_SP) >= stack_floor_ && !has_wrapped &&
            cpu_.R_SP >= heap_end) ||
           stop(FaultKind::stack_overflow);
  }

  // Only a program that Tacit compiled has a map, and so any memory that it should leave alone.
  void check_access(std::uint32_t address, bool writes) {
    const std::uint32_t offset = address - linear(program_segment, 0);
    if (offset >= map_.code_end || supervision_.memory_check == MemoryCheck::off || ending_) return;
    if (offset >= psp_size) {
      if (writes) stop(FaultKind::code_write);
    } else if (offset < map_.null_zone_end && !map_.speculative_loads.contains(previous_->ip)) {
      stop(writes ? FaultKind::null_write : FaultKind::null_read);
    }
  }

  void access(std::uint32_t address, u32& value, unsigned type) {
    const unsigned width = type & 0xFFU;
    const unsigned kind = type - width;
    const std::size_t size = width == X86EMU_MEMIO_32 ? 4 : width == X86EMU_MEMIO_16 ? 2 : 1;
    const bool is_counted = kind != X86EMU_MEMIO_X && !(long_shift_ && long_shift_->is_repeating);
    if (is_counted && size == 2 && address % 2 != 0)
      counts_.clocks += x86::timing::word_at_odd_address;
    if (kind != X86EMU_MEMIO_X) check_access(address, kind == X86EMU_MEMIO_W);
    if (size == 2 && kind != X86EMU_MEMIO_X && is_end_of_only_segment(address))
      return access_round_the_end(address, value, kind == X86EMU_MEMIO_W);
    if (kind == X86EMU_MEMIO_W) {
      std::memcpy(&machine_.memory[address], &value, size);
      return;
    }
    value = 0;
    std::memcpy(&value, &machine_.memory[address], size);
    constexpr u32 count_in_cl = 2;  // the bit of a shift's opcode
    if (long_shift_ && kind == X86EMU_MEMIO_X && address == long_shift_->opcode_address)
      value &= ~count_in_cl;
  }

  bool is_end_of_only_segment(std::uint32_t address) const {
    return address == linear(cpu_.R_DS, UINT16_MAX) && cpu_.R_ES == cpu_.R_DS &&
           cpu_.R_SS == cpu_.R_DS && cpu_.R_CS == cpu_.R_DS;
  }

  // The 8086 takes the high byte from the start of the segment, where its successors fault.
  void access_round_the_end(std::uint32_t address, u32& value, bool writes) {
    std::uint8_t& low = machine_.memory[address];
    std::uint8_t& high = machine_.memory[linear(cpu_.R_DS, 0)];
    has_wrapped_ = true;
    if (!writes) value = low | high << 8;
    low = static_cast<std::uint8_t>(value);
    high = static_cast<std::uint8_t>(value >> 8);
  }

  void interrupt(std::uint8_t number) {
    if (number == general_protection && std::exchange(has_wrapped_, false)) return;
    if (number == divide_error) {
      stop(FaultKind::division_by_zero);
    } else if (number == general_protection) {
      stop(FaultKind::unsupported, "a word that wraps round the end of its segment");
    } else {
      ending_ = serve_interrupt(machine_, number, console_);
    }
  }

  Machine machine_;
  x86emu_regs_t& cpu_;
  Console& console_;
  const ProgramMap& map_;
  Supervision supervision_;
  std::uint32_t stack_floor_;
  Counts counts_;
  std::uint64_t credited_clocks_ = 0;
  std::vector<std::uint64_t> clocks_by_offset_;
  std::optional<Previous> previous_;
  std::optional<LongShift> long_shift_;
  bool has_wrapped_ = false;  // so the fault that libx86emu is about to raise is none
  std::optional<Ending> ending_;
  Line line_ = Line::none;  // the last of the user's that has run
};

}  // namespace

Run emulate(std::string_view file, Console& console, const ProgramMap& map,
            Supervision supervision) {
  return Emulator(file, console, map, supervision).run();
}

}  // namespace tacit::dos
