#include "dos/processor/processor.h"

#include <cstring>

#include "dos/processor/arithmetic.h"
#include "x86/timing.h"

namespace tacit::dos {

using M = x86::Mnemonic;

void Processor::watch(std::uint32_t start, std::uint32_t size, Watcher notice) {
  watched_start_ = start;
  watched_size_ = size;
  watcher_ = std::move(notice);
}

inline unsigned Processor::load(Address address, unsigned bits) {
  if (address.linear() - watched_start_ < watched_size_) [[unlikely]]
    watcher_(address, Access::read, bits / 8);
  if (bits == 8) return memory[address];
  counts.clocks += address.offset % 2 * x86::timing::word_at_odd_address;
  return memory.word(address);
}

inline void Processor::store(Address address, unsigned bits, unsigned value) {
  if (address.linear() - watched_start_ < watched_size_) [[unlikely]]
    watcher_(address, Access::write, bits / 8);
  if (bits == 8) {
    memory[address] = value;
    return;
  }
  counts.clocks += address.offset % 2 * x86::timing::word_at_odd_address;
  memory.set_word(address, value);
}

[[gnu::always_inline]] inline unsigned Processor::get(Prepared::Place place) {
  using Kind = Prepared::Kind;
  const unsigned word = registers.words[place.word];
  if (place.kind == Kind::word_register) return word;
  if (place.kind == Kind::number) return current_->number;
  if (place.kind == Kind::memory) return load(operand_, current_->bits);
  return place.kind == Kind::low_byte ? word & 0xFF : word >> 8;
}

[[gnu::always_inline]] inline void Processor::put(Prepared::Place place, unsigned value) {
  using Kind = Prepared::Kind;
  std::uint16_t& word = registers.words[place.word];
  if (place.kind == Kind::word_register) {
    word = value;
  } else if (place.kind == Kind::memory) {
    store(operand_, current_->bits, value);
  } else {
    word = place.kind == Kind::low_byte ? (word & 0xFF00) | (value & 0xFF)
                                        : (word & 0xFF) | value << 8;
  }
}

inline void Processor::push(unsigned value) {
  registers[Reg::sp] -= 2;
  store({registers[Segment::ss], registers[Reg::sp]}, 16, value);
}

inline std::uint16_t Processor::pop() {
  const Address top{registers[Segment::ss], registers[Reg::sp]};
  registers[Reg::sp] += 2;
  return load(top, 16);
}

void Processor::enter_interrupt(std::uint8_t number) {
  const Address handler = memory.pointer(vector_of(number));
  push(registers.flags);
  push(std::exchange(registers[Segment::cs], handler.segment));
  push(std::exchange(registers.ip, handler.offset));
  registers.set(Flag::interrupt, false);
  registers.set(Flag::trap, false);
}

std::uint8_t Processor::interrupt_number() const {
  return current_->mnemonic == M::int3 ? 3 : current_->mnemonic == M::into ? 4 : current_->number;
}

std::uint16_t Processor::port_number() const {
  const Prepared::Place port =
      current_->mnemonic == M::port_in ? current_->second : current_->first;
  return port.kind == Prepared::Kind::number ? current_->number : registers[Reg::dx];
}

// Says whether there is an instruction.
inline bool Processor::fetch() {
  const Address address{registers[Segment::cs], registers.ip};
  Prepared& kept = prepared_[address.linear() % kept_instructions];
  current_ = &kept;
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, memory.from(address), sizeof bytes);
  const bool may_wrap =
      address.offset > UINT16_MAX - sizeof bytes || address.linear() > address_space - sizeof bytes;
  if ((bytes & kept.mask) == kept.bytes && !may_wrap) [[likely]]
    return true;
  const std::optional<Prepared> fresh = prepare(memory, address);
  kept = fresh.value_or(Prepared());
  return fresh.has_value();
}

Event Processor::step() {
  if (!fetch()) return Event::unknown_instruction;
  const Prepared& instruction = *current_;
  const std::uint16_t start = registers.ip;
  registers.ip += instruction.length;
  operand_ = {registers[instruction.segment],
              std::uint16_t(registers.words[instruction.base] + registers.words[instruction.index] +
                            instruction.displacement)};
  ++counts.instructions;
  counts.clocks += instruction.clocks;
  return execute(instruction, start);
}

inline Event Processor::execute(const Prepared& instruction, std::uint16_t start) {
  const Prepared::Place first = instruction.first;
  const Prepared::Place second = instruction.second;
  Arithmetic alu(registers, instruction.bits);
  switch (instruction.mnemonic) {
    case M::mov: put(first, get(second)); break;
    case M::lea: put(first, operand_.offset); break;
    case M::add: put(first, alu.add(get(first), get(second))); break;
    case M::adc: put(first, alu.add(get(first), get(second), registers.has(Flag::carry))); break;
    case M::sub: put(first, alu.subtract(get(first), get(second))); break;
    case M::sbb:
      put(first, alu.subtract(get(first), get(second), registers.has(Flag::carry)));
      break;
    case M::cmp: alu.subtract(get(first), get(second)); break;
    case M::and_: put(first, alu.logical(get(first) & get(second))); break;
    case M::or_: put(first, alu.logical(get(first) | get(second))); break;
    case M::xor_: put(first, alu.logical(get(first) ^ get(second))); break;
    case M::test: alu.logical(get(first) & get(second)); break;
    case M::inc: put(first, alu.step(get(first), true)); break;
    case M::dec: put(first, alu.step(get(first), false)); break;
    case M::neg: put(first, alu.subtract(0, get(first))); break;
    case M::not_: put(first, ~get(first)); break;
    case M::shl:
    case M::shr:
    case M::sar:
    case M::rol:
    case M::ror:
    case M::rcl:
    case M::rcr: {
      const unsigned count = get(second);
      counts.clocks += count * instruction.clocks_each;
      put(first, alu.shift(instruction.mnemonic, get(first), count));
      break;
    }
    case M::xchg: {
      const unsigned kept = get(first);
      put(first, get(second));
      put(second, kept);
      break;
    }
    case M::push: {
      // The 8086 lowers SP before it reads it.
      const bool is_sp =
          first.kind == Prepared::Kind::word_register && first.word == index_of(Reg::sp);
      push(get(first) - (is_sp ? 2 : 0));
      break;
    }
    case M::pop: put(first, pop()); break;
    case M::jmp: registers.ip = start + instruction.number; break;
    case M::jump_if:
      if (!holds(instruction.condition, registers)) break;
      registers.ip = start + instruction.number;
      counts.clocks += instruction.clocks_each;
      break;
    default: return execute_transfer(instruction, start);
  }
  return Event::none;
}

Event Processor::execute_transfer(const Prepared& instruction, std::uint16_t start) {
  const bool is_direct = instruction.first.kind == Prepared::Kind::number;
  const auto jump_if = [&](bool is_taken) {
    if (!is_taken) return;
    registers.ip = start + instruction.number;
    counts.clocks += instruction.clocks_each;
  };
  switch (instruction.mnemonic) {
    case M::call:
      push(std::exchange(registers.ip,
                         is_direct ? start + instruction.number : get(instruction.first)));
      break;
    case M::jump_indirect: registers.ip = get(instruction.first); break;
    case M::call_far:
    case M::jump_far: {
      const Address target = is_direct ? Address{instruction.displacement, instruction.number}
                                       : Address{std::uint16_t(load(operand_ + 2, 16)),
                                                 std::uint16_t(load(operand_, 16))};
      if (instruction.mnemonic == M::call_far) {
        push(registers[Segment::cs]);
        push(registers.ip);
      }
      registers[Segment::cs] = target.segment;
      registers.ip = target.offset;
      break;
    }
    case M::ret:
    case M::retf:
    case M::iret:
      registers.ip = pop();
      if (instruction.mnemonic != M::ret) registers[Segment::cs] = pop();
      if (instruction.mnemonic == M::iret) registers.flags = (pop() & all_flags) | always_set_bits;
      registers[Reg::sp] += instruction.number;
      break;
    case M::loop: jump_if(--registers[Reg::cx] != 0); break;
    case M::loope: jump_if(--registers[Reg::cx] != 0 && registers.has(Flag::zero)); break;
    case M::loopne: jump_if(--registers[Reg::cx] != 0 && !registers.has(Flag::zero)); break;
    case M::jcxz: jump_if(registers[Reg::cx] == 0); break;
    case M::int_:
    case M::int3: return Event::interrupt;
    case M::into:
      if (!registers.has(Flag::overflow)) break;
      counts.clocks += instruction.clocks_each;
      return Event::interrupt;
    case M::hlt: return Event::halt;
    case M::port_in:
    case M::port_out: registers.ip = start; return Event::port;
    default: return execute_rare(instruction);
  }
  return Event::none;
}

Event Processor::execute_rare(const Prepared& instruction) {
  const M mnemonic = instruction.mnemonic;
  Arithmetic alu(registers, instruction.bits);
  Arithmetic on_bytes(registers, 8);
  const unsigned low = registers.get(al);
  switch (mnemonic) {
    case M::mul:
    case M::imul: alu.multiply(get(instruction.first), mnemonic == M::imul); break;
    case M::div:
    case M::idiv:
      if (!alu.divide(get(instruction.first), mnemonic == M::idiv)) return Event::divide_error;
      // The chip keeps the quotient's sign where it keeps a REP prefix.
      if (mnemonic == M::idiv && repeats(instruction.prefix)) {
        const x86::Register quotient = instruction.bits == 8 ? al : x86::Register{Reg::ax};
        registers.set(quotient, -registers.get(quotient));
      }
      break;
    case M::cbw: registers[Reg::ax] = static_cast<std::int8_t>(low); break;
    case M::cwd: registers[Reg::dx] = registers[Reg::ax] > INT16_MAX ? UINT16_MAX : 0; break;
    case M::daa:
    case M::das: on_bytes.adjust_packed(mnemonic == M::das); break;
    case M::aaa:
    case M::aas: on_bytes.adjust_unpacked(mnemonic == M::aas); break;
    case M::aam:
      on_bytes.logical(0);
      if (instruction.number == 0) return Event::divide_error;
      registers[Reg::ax] =
          low / instruction.number << 8 | on_bytes.logical(low % instruction.number);
      break;
    case M::aad:
      registers[Reg::ax] = on_bytes.add(low, registers.get(ah) * instruction.number & 0xFF);
      break;
    case M::xlat:
      registers.set(al, load({operand_.segment, std::uint16_t(registers[Reg::bx] + low)}, 8));
      break;
    case M::lds:
    case M::les:
      put(instruction.first, load(operand_, 16));
      registers[mnemonic == M::lds ? Segment::ds : Segment::es] = load(operand_ + 2, 16);
      break;
    case M::pushf: push(registers.flags); break;
    case M::popf: registers.flags = (pop() & all_flags) | always_set_bits; break;
    case M::lahf: registers.set(ah, registers.flags & 0xFF); break;
    case M::sahf:
      registers.flags =
          (registers.flags & 0xFF00) | (registers.get(ah) & all_flags) | always_set_bits;
      break;
    case M::clc:
    case M::stc: registers.set(Flag::carry, mnemonic == M::stc); break;
    case M::cmc: registers.flags ^= bit_of(Flag::carry); break;
    case M::cli:
    case M::sti: registers.set(Flag::interrupt, mnemonic == M::sti); break;
    case M::cld:
    case M::std_: registers.set(Flag::direction, mnemonic == M::std_); break;
    case M::nop:
    case M::wait: break;
    default: execute_string(instruction);
  }
  return Event::none;
}

void Processor::execute_string(const Prepared& instruction) {
  const unsigned bits = instruction.bits;
  const auto next = [&](std::uint16_t segment, Reg pointer) {
    const Address address{segment, registers[pointer]};
    registers[pointer] += registers.has(Flag::direction) ? -(bits / 8) : bits / 8;
    return address;
  };
  const auto source = [&] { return load(next(operand_.segment, Reg::si), bits); };
  const auto target = [&] { return next(registers[Segment::es], Reg::di); };
  const x86::Register accumulator = bits == 8 ? al : x86::Register{Reg::ax};
  // Says whether a REP prefix would go on.
  const auto run_once = [&] {
    const auto compare = [&](unsigned value) {
      const bool is_equal = Arithmetic(registers, bits).subtract(value, load(target(), bits)) == 0;
      return is_equal == (instruction.prefix == x86::Prefix::rep);
    };
    switch (instruction.mnemonic) {
      case M::movsb:
      case M::movsw: store(target(), bits, source()); return true;
      case M::stosb:
      case M::stosw: store(target(), bits, registers.get(accumulator)); return true;
      case M::lodsb:
      case M::lodsw: registers.set(accumulator, source()); return true;
      case M::cmpsb:
      case M::cmpsw: return compare(source());
      default: return compare(registers.get(accumulator));
    }
  };
  if (!repeats(instruction.prefix)) {
    run_once();
    return;
  }
  for (bool goes_on = true; goes_on && registers[Reg::cx] != 0; --registers[Reg::cx]) {
    goes_on = run_once();
    counts.clocks += instruction.clocks_each;
  }
}

}  // namespace tacit::dos
