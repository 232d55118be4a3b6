// The peephole pass looks at two instructions at a time, and at what comes just after them. See
// McKeeman, "Peephole Optimization" (1965).
#include "codegen/peephole/peephole.h"

#include <array>
#include <optional>
#include <span>

namespace tacit::codegen {

using enum Mnemonic;

namespace {

struct Window {
  const Instruction& first;
  const Instruction& second;
  std::span<const Instruction> rest;
};
using Replacement = std::optional<std::vector<Instruction>>;

// MOV x, AX / MOV AX, x    =>    MOV x, AX
// MOV x, AX / ADD BX, x    =>    MOV x, AX / ADD BX, AX
Replacement use_the_register(const Window& window) {
  const auto& [first, second, rest] = window;
  if (first.mnemonic != mov || is_volatile(first.first) || is_volatile(first.second))
    return std::nullopt;
  const bool is_store = is<Memory>(first.first);
  const Operand& reg = is_store ? first.second : first.first;
  const Operand& other = is_store ? first.first : first.second;
  if (!is<Register>(reg) || (!is_store && !(registers_in(reg) & registers_in(other)).empty()))
    return std::nullopt;
  const bool repeats = (second.first == reg && second.second == other) ||
                       (second.first == other && second.second == reg);
  if (second.mnemonic == mov && repeats) return std::vector{first};
  if (!is<Memory>(other) || second.mnemonic == lea) return std::nullopt;
  Instruction shorter = second;
  if (second.second == other) {
    shorter.second = reg;
  } else if (second.first == other && !traits_of(second.mnemonic).writes_first_operand) {
    shorter.first = reg;
  } else {
    return std::nullopt;
  }
  return std::vector{first, shorter};
}

// DEC CX / TEST CX, CX / JNE L    =>    DEC CX / JNE L
Replacement use_the_flags(const Window& window) {
  const auto& [first, second, rest] = window;
  const bool tests_result =
      second.first == first.first && ((second.mnemonic == test && second.second == first.first) ||
                                      (second.mnemonic == cmp && is_number(second.second, 0)));
  if (!tests_result || rest.empty() || rest.front().mnemonic != jump_if) return std::nullopt;
  const MnemonicTraits setter = traits_of(first.mnemonic);
  if (setter.is_shift && !is<Immediate>(first.second)) return std::nullopt;  // CL may be 0
  if (setter.flags == ResultFlags::all ||
      (setter.flags == ResultFlags::zero_and_sign &&
       traits_of(rest.front().condition).needs_only_zero_and_sign))
    return std::vector{first};
  return std::nullopt;
}

// POP SI / PUSH SI, between two calls that both save SI, when nothing reads it in between.
Replacement stay_on_the_stack(const Window& window) {
  const auto& [first, second, rest] = window;
  if (first.mnemonic != pop || second.mnemonic != push || first.first != second.first ||
      !is<Register>(first.first)) {
    return std::nullopt;
  }
  const RegSet saved = registers_in(first.first);
  for (const Instruction& next : rest) {
    if (next.mnemonic == mov && next.first == first.first &&
        (registers_in(next.second) & saved).empty()) {
      return std::vector<Instruction>{};
    }
    const bool is_plain = next.mnemonic == mov || next.mnemonic == push;
    if (!is_plain || !((registers_in(next.first) | registers_in(next.second)) & saved).empty())
      break;
  }
  return std::nullopt;
}

constexpr std::array rules{use_the_register, use_the_flags, stay_on_the_stack};

}  // namespace

void run_peephole(std::vector<Instruction>& code, std::vector<PeepholeRewrite>* changes) {
  std::vector<Instruction> done;
  for (std::size_t next = 0; next < code.size();) {
    done.push_back(code[next++]);
    for (std::size_t tried = 0; tried < rules.size() && done.size() >= 2;) {
      const auto pair = done.end() - 2;
      const Replacement better = rules[tried++]({pair[0], pair[1], std::span(code).subspan(next)});
      if (!better) continue;
      if (changes != nullptr) changes->push_back({{pair, done.end()}, *better});
      done.erase(pair, done.end());
      done.insert(done.end(), better->begin(), better->end());
      tried = 0;
    }
  }
  code = std::move(done);
}

}  // namespace tacit::codegen
