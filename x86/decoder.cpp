#include "x86/decoder.h"

#include "x86/timing.h"

namespace tacit::x86 {
namespace {

constexpr std::size_t longest_unprefixed = 6;

Condition condition_with(unsigned code) {
  std::size_t index = 0;
  while (traits_of(static_cast<Condition>(index)).code != code) ++index;
  return static_cast<Condition>(index);
}

Register register_numbered(unsigned number, Size size) {
  if (size != Size::byte) return {static_cast<Reg>(number)};
  return {static_cast<Reg>(number % 4), number < 4 ? Part::low : Part::high};
}

class Decoder {
 public:
  Decoder(const InstructionBytes& bytes, std::uint16_t offset) : bytes_(bytes), offset_(offset) {}

  std::optional<Decoded> run() {
    while (at_ < longest_instruction - longest_unprefixed && take_prefix(bytes_[at_])) ++at_;
    opcode_ = byte();
    form_ = form_with(opcode_, bytes_[at_] >> 3 & 7);
    if (form_ == nullptr) return std::nullopt;
    if (form_->has_mod_rm) mod_rm_ = byte();
    const bool is_in_memory = form_->has_mod_rm && mod() != 3;
    for (const Slot slot : {form_->first, form_->second}) {
      if ((slot == Slot::memory || slot == Slot::memory32) && !is_in_memory) return std::nullopt;
    }
    Instruction instruction{form_->mnemonic, operand(form_->first), operand(form_->second)};
    instruction.prefix = prefix_;
    instruction.is_short = form_->mnemonic == Mnemonic::jmp && form_->first == Slot::rel8;
    if (form_->mnemonic == Mnemonic::jump_if) instruction.condition = condition_with(opcode_ & 15);
    if (memory_in(instruction) == nullptr) instruction.source_segment = segment_;
    clocks_ += repeats(prefix_) && is_string_instruction(*form_) ? timing::start_repeating
               : is_in_memory                                    ? form_->clocks.in_memory
                                                                 : form_->clocks.plain;
    return Decoded{instruction, form_, at_, clocks_};
  }

 private:
  std::uint8_t byte() { return bytes_[at_++]; }
  std::int8_t signed_byte() { return static_cast<std::int8_t>(byte()); }
  std::uint16_t word() {
    const std::uint8_t low = byte();
    return low | byte() << 8;
  }
  unsigned mod() const { return mod_rm_ >> 6; }

  bool take_prefix(std::uint8_t next) {
    for (const Segment segment : {Segment::es, Segment::cs, Segment::ss, Segment::ds}) {
      if (next != prefix_byte(segment)) continue;
      segment_ = segment;
      clocks_ += timing::prefix;
      return true;
    }
    for (const Prefix prefix : {Prefix::rep, Prefix::repne, Prefix::lock}) {
      if (next != prefix_byte(prefix)) continue;
      if (prefix != Prefix::lock || prefix_ == Prefix::none) prefix_ = prefix;
      clocks_ += prefix == Prefix::lock ? timing::prefix : 0;
      return true;
    }
    return false;
  }

  Operand register_or_memory(Size size) {
    const unsigned mode = mod_rm_ & 7;
    if (mod() == 3) return register_numbered(mode, size);
    const bool is_direct = mod() == 0 && mode == direct_mode;
    Memory memory{.size = size,
                  .registers = is_direct ? RegSet{} : addressing_modes[mode],
                  .segment = segment_};
    if (mod() == 1) memory.displacement = signed_byte();
    if (mod() == 2 || is_direct) memory.displacement = word();
    clocks_ += timing::address(memory.registers, mod() != 0);
    return memory;
  }

  static Immediate number(unsigned value) {
    return {.value = std::uint16_t(value), .is_hexadecimal = true};
  }
  Immediate target(int distance) const { return number(offset_ + at_ + distance); }

  Operand operand(Slot slot) {
    const Size size = traits_of(slot).size;
    switch (slot) {
      case Slot::none: break;
      case Slot::al:
      case Slot::ax: return in_size(Reg::ax, size);
      case Slot::cl: return in_size(Reg::cx, size);
      case Slot::dx: return in_size(Reg::dx, size);
      case Slot::one: return Immediate{1};
      case Slot::opcode_reg8:
      case Slot::opcode_reg16: return register_numbered(opcode_ & 7, size);
      case Slot::opcode_segment: return static_cast<Segment>(opcode_ >> 3 & 3);
      case Slot::reg8:
      case Slot::reg16: return register_numbered(mod_rm_ >> 3 & 7, size);
      case Slot::segment: return static_cast<Segment>(mod_rm_ >> 3 & 3);
      case Slot::rm8:
      case Slot::rm16:
      case Slot::memory:
      case Slot::memory32: return register_or_memory(size);
      case Slot::imm8: return number(byte());
      case Slot::imm16: return number(word());
      case Slot::signed_imm8: return number(signed_byte());
      case Slot::direct8:
      case Slot::direct16: return Memory{.size = size, .displacement = word(), .segment = segment_};
      case Slot::rel8: return target(signed_byte());
      case Slot::rel16: return target(word());
      case Slot::far_address: {
        const std::uint16_t offset = word();
        return FarAddress{SymbolId::none, word(), offset};
      }
    }
    return {};
  }

  const InstructionBytes& bytes_;
  std::uint16_t offset_;
  std::uint8_t at_ = 0;
  std::uint8_t opcode_ = 0;
  std::uint8_t mod_rm_ = 0;
  std::uint8_t clocks_ = 0;
  const Form* form_ = nullptr;
  Prefix prefix_ = Prefix::none;
  std::optional<Segment> segment_;
};

}  // namespace

std::optional<Decoded> decode(const InstructionBytes& bytes, std::uint16_t offset) {
  return Decoder(bytes, offset).run();
}

bool is_string_instruction(const Form& form) {
  return form.first == Slot::none && form.clocks.each > 0 && form.mnemonic != Mnemonic::into;
}

}  // namespace tacit::x86
