// Random instructions from random states, on Tacit's processor and on libx86emu's.
#include "dos/processor/processor.h"

#include <gtest/gtest.h>
#include <x86emu.h>

#include <random>

#include "x86/print/syntax.h"

namespace tacit::test {
namespace {

using dos::Flag;
using x86::Reg;

class OtherProcessor {
 public:
  OtherProcessor() {
    emulator_->_private = this;
    x86emu_set_memio_handler(
        emulator_.get(), [](x86emu_t* running, u32 address, u32* value, unsigned type) {
          static_cast<OtherProcessor*>(running->_private)->access(address, *value, type);
          return 0U;
        });
    x86emu_set_code_handler(emulator_.get(), [](x86emu_t* running) {
      return std::exchange(static_cast<OtherProcessor*>(running->_private)->has_run_, true) ? 1 : 0;
    });
    x86emu_set_intr_handler(emulator_.get(), [](x86emu_t* running, u8, unsigned) {
      static_cast<OtherProcessor*>(running->_private)->has_faulted = true;
      return 1;
    });
  }

  // It reads the processor's memory, and keeps what it writes to itself.
  dos::Registers step(const dos::Processor& processor) {
    memory_ = &processor.memory;
    written.clear();
    has_run_ = has_faulted = false;
    dos::Registers registers = processor.registers;
    x86emu_regs_t& cpu = emulator_->x86;
    const std::array words{&cpu.R_AX, &cpu.R_CX, &cpu.R_DX, &cpu.R_BX,
                           &cpu.R_SP, &cpu.R_BP, &cpu.R_SI, &cpu.R_DI};
    const std::array segments{cpu.R_ES_SEL, cpu.R_CS_SEL, cpu.R_SS_SEL, cpu.R_DS_SEL};
    for (std::size_t i = 0; i < words.size(); ++i) *words[i] = registers[Reg(i)];
    for (std::size_t i = 0; i < segments.size(); ++i)
      x86emu_set_seg_register(emulator_.get(), segments[i], registers[x86::Segment(i)]);
    cpu.R_EIP = registers.ip;
    cpu.R_FLG = registers.flags & dos::all_flags;
    x86emu_run(emulator_.get(), 0);
    for (std::size_t i = 0; i < words.size(); ++i) registers[Reg(i)] = *words[i];
    for (std::size_t i = 0; i < segments.size(); ++i) registers[x86::Segment(i)] = segments[i]->sel;
    registers.ip = cpu.R_IP;
    registers.flags = cpu.R_FLG;
    return registers;
  }

  std::map<std::uint32_t, std::uint8_t> written;
  bool has_faulted = false;

 private:
  void access(std::uint32_t address, u32& value, unsigned type) {
    const unsigned width = type & 0xFFU;
    const unsigned size = width == X86EMU_MEMIO_32 ? 4 : width == X86EMU_MEMIO_16 ? 2 : 1;
    if (type - width != X86EMU_MEMIO_W) value = 0;
    for (unsigned i = 0; i < size; ++i) {
      const std::uint32_t at = (address + i) % dos::address_space;
      if (type - width == X86EMU_MEMIO_W) written[at] = value >> 8 * i;
      value |= (written.contains(at) ? written[at] : memory_->from({})[at]) << 8 * i;
    }
  }

  std::unique_ptr<x86emu_t, decltype(&x86emu_done)> emulator_{x86emu_new(X86EMU_PERM_RWX, 0),
                                                              x86emu_done};
  const dos::Memory* memory_ = nullptr;
  bool has_run_ = false;
};

// The library is a 386, which differs in these, or it has slips of its own there.
bool is_beyond_the_witness(const x86::Instruction& instruction, const dos::Registers& registers) {
  using enum x86::Mnemonic;
  for (const x86::Mnemonic other :
       {port_in, port_out, int_, int3, into, iret, hlt, pushf, wait, aaa, aas, daa, das}) {
    if (instruction.mnemonic == other) return true;
  }
  const bool names_sp_or_cs = is_one_of(instruction.first, {Reg::sp}) ||
                              instruction.first == x86::Operand(x86::Segment::cs);
  return names_sp_or_cs || is_number(instruction.first, 0) ||
         (instruction.mnemonic == aam && std::get<x86::Immediate>(instruction.first).value == 0) ||
         (instruction.prefix != x86::Prefix::none && instruction.mnemonic == idiv) ||
         instruction.prefix == x86::Prefix::lock ||
         (traits_of(instruction.mnemonic).is_shift && registers.get(dos::cl) >= 8);
}

std::uint16_t undefined_flags(const x86::Instruction& instruction) {
  using enum x86::Mnemonic;
  const x86::Mnemonic mnemonic = instruction.mnemonic;
  const std::uint16_t arithmetic =
      dos::all_flags & ~(bit_of(Flag::trap) | bit_of(Flag::interrupt) | bit_of(Flag::direction));
  const std::uint16_t carries = bit_of(Flag::carry) | bit_of(Flag::overflow);
  if (mnemonic == div || mnemonic == idiv) return arithmetic;
  if (mnemonic == mul || mnemonic == imul) return arithmetic & ~carries;
  if (mnemonic == aam || mnemonic == aad)
    return arithmetic;  // the library goes by AX, and the chip by AL
  if (traits_of(mnemonic).is_shift)
    return bit_of(Flag::auxiliary) |
           (is<x86::Register>(instruction.second) || mnemonic == sar ? bit_of(Flag::overflow) : 0);
  return mnemonic == and_ || mnemonic == or_ || mnemonic == xor_ || mnemonic == x86::Mnemonic::test
             ? bit_of(Flag::auxiliary)
             : 0;
}

TEST(Processor, AgreesWithLibx86emu) {
  std::mt19937 random(8086);
  dos::Processor processor;
  dos::Registers& registers = processor.registers;
  std::generate_n(processor.memory.from({}), dos::address_space, random);
  OtherProcessor witness;
  std::set<x86::Mnemonic> compared;
  for (int trial = 0; trial < 60'000; ++trial) {
    std::generate_n(registers.words.begin(), dos::Registers::always_zero, random);
    registers[Reg::cx] &= trial % 2 == 0 ? 0x0007 : 0x00FF;
    registers.ip = random() % 0xF000;
    registers.flags = (random() & dos::all_flags & ~bit_of(Flag::trap)) | dos::always_set_bits;
    const auto decoded = decode_at(processor.memory, {registers[x86::Segment::cs], registers.ip});
    if (!decoded || is_beyond_the_witness(decoded->instruction, registers)) continue;
    const dos::Registers expected = witness.step(processor);
    const bool has_faulted = processor.step() == dos::Event::divide_error;
    // A 386 also faults on a word at the last offset.
    if (witness.has_faulted && !has_faulted) continue;
    SCOPED_TRACE(text_of(decoded->instruction));
    ASSERT_EQ(has_faulted, witness.has_faulted);
    if (has_faulted) continue;
    ASSERT_EQ(registers.words, expected.words);
    ASSERT_EQ(registers.ip, expected.ip);
    ASSERT_EQ((registers.flags ^ expected.flags) & dos::all_flags &
                  ~undefined_flags(decoded->instruction),
              0);
    for (const auto& [address, byte] : witness.written)
      ASSERT_EQ(processor.memory.from({})[address], byte);
    compared.insert(decoded->instruction.mnemonic);
  }
  EXPECT_GE(compared.size(), 65U);
}

TEST(Processor, RunsCodeThatHasChangedItself) {
  dos::Processor processor;
  const std::string code("\xB0\x01\xFE\x06\x01\x00\xEB\xF8",
                         8);  // MOV AL, 1;  INC BYTE PTR [1];  JMP 0
  std::copy(code.begin(), code.end(), processor.memory.from({}));
  for (int i = 0; i < 7; ++i) processor.step();
  EXPECT_EQ(processor.registers.get(dos::al), 3);
}

}  // namespace
}  // namespace tacit::test
