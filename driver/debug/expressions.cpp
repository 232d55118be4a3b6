#include "driver/debug/expressions.h"

#include <fmt/core.h>

#include <charconv>

#include "support/failure.h"
#include "support/text.h"
#include "x86/assembler/words.h"

namespace tacit::driver {
namespace {

constexpr std::size_t longest_expression = 200;
// From the loosest. Of two signs that start alike, the longer is first.
constexpr auto operator_levels =
    std::to_array<std::string_view>({":", "||", "&&", "== != <= >= < >", "+ -", "* / %"});

std::int64_t combined(std::string_view sign, std::int64_t a, std::int64_t b) {
  if ((sign == "/" || sign == "%") && b == 0) throw Failure("division by zero");
  if (sign == "+" || sign == "-") return sign == "+" ? a + b : a - b;
  if (sign == "*") return a * b;
  if (sign == "/" || sign == "%") return sign == "/" ? a / b : a % b;
  const bool holds = sign == "||"   ? a != 0 || b != 0
                     : sign == "&&" ? a != 0 && b != 0
                     : sign == "!=" ? a != b
                                    : (a < b && sign[0] == '<') || (a > b && sign[0] == '>') ||
                                          (a == b && sign.ends_with('='));
  return holds ? 1 : 0;
}

std::int64_t number_from(std::string_view text) {
  const std::string lower = lower_case(text);
  const bool is_hexadecimal = lower.starts_with("0x") || lower.ends_with('h');
  const std::string_view digits =
      std::string_view(lower).substr(lower.starts_with("0x") ? 2 : 0, lower.find('h'));
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value,
                                            is_hexadecimal ? 16 : 10);
  if (error != std::errc() || end != digits.data() + digits.size())
    throw Failure(fmt::format("'{}' is not a number", text));
  return value;
}

}  // namespace

std::string Evaluator::bytes_at(dos::Address address, std::uint32_t count) const {
  std::string bytes;
  for (std::uint32_t i = 0; i < count; ++i) bytes += char(processor_.memory[address + i]);
  return bytes;
}

Term Evaluator::stored(Term::Stored place) const {
  if (place.bytes != place.element_bytes || place.bytes > 4)
    return {place.address.offset, place.address.segment, place};
  const bool has_sign = place.bytes > 1 || executable_.map.is_compiled();
  return {
      signed_value_of(bytes_at(place.address, place.bytes) + std::string(has_sign ? 0 : 1, '\0')),
      std::nullopt, place};
}

std::vector<std::pair<std::string, Term>> Evaluator::locals() const {
  std::vector<std::pair<std::string, Term>> all;
  const Executable::Procedure* procedure =
      executable_.procedure_at(address_in_program(frame_.address));
  for (const x86::Local& local :
       procedure != nullptr ? std::span(procedure->locals) : std::span<const x86::Local>()) {
    const dos::Address base{processor_.registers[x86::Segment::ss],
                            local.home.registers.empty() ? std::uint16_t{0} : frame_.bp};
    all.emplace_back(local.name,
                     stored({base + local.home.displacement, local.element_bytes, local.bytes}));
  }
  return all;
}

std::vector<std::pair<std::string, Term>> Evaluator::globals() const {
  std::vector<std::pair<std::string, Term>> all;
  for (const Executable::Variable& variable : executable_.variables)
    all.emplace_back(variable.name,
                     stored({variable.address, variable.element_bytes, variable.bytes}));
  return all;
}

Term Evaluator::register_term(const std::string& name) const {
  const dos::Registers& registers = processor_.registers;
  if (name == "ip" || name == "pc")
    return {registers.ip, registers[x86::Segment::cs], Term::InstructionPointer{}};
  if (name == "flags" || name == "eflags") return {registers.flags};
  if (const std::optional<x86::Operand> found = x86::masm::register_named(name)) {
    if (const x86::Segment* segment = as<x86::Segment>(*found))
      return {registers[*segment], std::nullopt, *segment};
    const auto reg = std::get<x86::Register>(*found);
    const bool is_on_stack = reg.reg == x86::Reg::sp || reg.reg == x86::Reg::bp;
    return {registers.get(reg),
            is_on_stack ? std::optional(registers[x86::Segment::ss]) : std::nullopt, reg};
  }
  for (const auto& [flag_name, flag] : flag_names) {
    if (lower_case(flag_name) == name) return {registers.has(flag) ? 1 : 0, std::nullopt, flag};
  }
  throw Failure(fmt::format("there is no variable or register '{}' here", name));
}

Term Evaluator::named(const std::string& name) const {
  if (name.starts_with('$')) return register_term(lower_case(name.substr(1)));
  const auto is_it = [&](const std::string& other) {
    return executable_.map.is_compiled() ? other == name : lower_case(other) == lower_case(name);
  };
  for (const auto& variables : {locals(), globals()}) {
    for (const auto& [other, term] : variables) {
      if (is_it(other)) return term;
    }
  }
  for (const auto& entry : executable_.procedures) {
    if (is_it(entry.second.name))
      return {entry.second.address.offset, entry.second.address.segment};
  }
  for (const auto& [other, address] : executable_.labels) {
    if (is_it(other)) return {address.offset, address.segment};
  }
  for (const auto& [other, value] : executable_.constants) {
    if (is_it(other)) return {static_cast<std::int32_t>(value)};
  }
  return register_term(lower_case(name));
}

bool Evaluator::take(std::string_view sign) {
  rest_ = trimmed(rest_);
  if (!rest_.starts_with(sign)) return false;
  rest_.remove_prefix(sign.size());
  return true;
}

Term Evaluator::primary() {
  if (take("(")) {
    const Term inner = binary(0);
    if (!take(")")) throw Failure("a '(' has no ')'");
    return inner;
  }
  if (rest_.size() > 2 && rest_[0] == '\'' && rest_[2] == '\'')
    return {std::exchange(rest_, rest_.substr(3))[1]};
  const auto* const end = std::find_if(rest_.begin(), rest_.end(), [](unsigned char c) {
    return std::isalnum(c) == 0 && std::string_view("_$@?.").find(char(c)) == nowhere;
  });
  const std::string word(rest_.begin(), end);
  if (word.empty())
    throw Failure(rest_.empty() ? "an operand is missing"
                                : fmt::format("expected an operand before '{}'", rest_));
  rest_.remove_prefix(word.size());
  return word[0] >= '0' && word[0] <= '9' ? Term{number_from(word)} : named(word);
}

// What a pointer leads to is not known, and is taken as a word.
Term Evaluator::unary() {
  if (take("-")) return {-unary().number};
  if (take("!")) return {unary().number == 0 ? 1 : 0};
  const auto element = [&](const Term& of, std::int64_t index) {
    const Term::Stored* place = as<Term::Stored>(of.home);
    const bool is_array = place != nullptr && (of.segment || !executable_.map.is_compiled());
    const std::uint32_t width = is_array ? place->element_bytes : 2;
    return stored(
        {(is_array ? place->address : address_of(of)) + unsigned(index * width), width, width});
  };
  if (take("*")) {
    const Term pointer = unary();
    return element(pointer.segment ? pointer : Term{pointer.number}, 0);
  }
  if (take("&")) {
    const Term operand = unary();
    if (const Term::Stored* place = as<Term::Stored>(operand.home))
      return {place->address.offset, place->address.segment};
    if (!operand.segment || !is<std::monostate>(operand.home))
      throw Failure("only what is in memory has an address");
    return operand;
  }
  Term term = primary();
  while (take("[")) {
    term = element(term, binary(0).number);
    if (!take("]")) throw Failure("a '[' has no ']'");
  }
  return term;
}

Term Evaluator::binary(std::size_t level) {
  if (level == operator_levels.size()) return unary();
  Term left = binary(level + 1);
  const std::vector<std::string_view> signs = split(operator_levels[level], ' ');
  while (true) {
    const auto sign =
        std::find_if(signs.begin(), signs.end(), [&](std::string_view each) { return take(each); });
    if (sign == signs.end()) return left;
    const Term right = binary(level + 1);
    const bool moves_address = (*sign == "+" || *sign == "-") && !right.segment;
    left = *sign == ":" ? Term{right.number, std::uint16_t(left.number)}
                        : Term{std::int32_t(combined(*sign, std::int32_t(left.number),
                                                     std::int32_t(right.number))),
                               moves_address ? left.segment : std::nullopt};
  }
}

Term Evaluator::evaluate(std::string_view text) {
  if (text.size() > longest_expression)
    throw Failure("an expression may have at most 200 characters");
  rest_ = text;
  const Term term = binary(0);
  if (!trimmed(rest_).empty()) throw Failure(fmt::format("unexpected '{}'", trimmed(rest_)));
  return term;
}

dos::Address Evaluator::address_of(const Term& term) const {
  return {term.segment.value_or(processor_.registers[x86::Segment::ds]),
          static_cast<std::uint16_t>(term.number)};
}

std::string Evaluator::text_of(const Term& term, std::optional<Radix> radix) const {
  if (const Term::Stored* place = as<Term::Stored>(term.home))
    return data_text(bytes_at(place->address, place->bytes), place->element_bytes,
                     radix.value_or(usual_radix()));
  if (!radix)
    return term.segment && !is<x86::Register>(term.home) ? address_text(address_of(term))
                                                         : std::to_string(term.number);
  const x86::Register* reg = as<x86::Register>(term.home);
  const bool is_word = term.number >= INT16_MIN && term.number <= UINT16_MAX;
  std::string bytes;
  for (int i = 0; i < (reg != nullptr && reg->part != x86::Part::whole ? 1 : is_word ? 2 : 4); ++i)
    bytes += char(term.number >> 8 * i);
  return number_text(bytes, *radix);
}

void Evaluator::assign(const Term& target, std::int64_t value) {
  dos::Registers& registers = processor_.registers;
  match(
      target.home,
      [](std::monostate) { throw Failure("only a variable, memory or a register can be set"); },
      [&](const Term::Stored& place) {
        if (target.segment) throw Failure("an array is set an element at a time");
        for (std::uint32_t i = 0; i < place.bytes; ++i)
          processor_.memory[place.address + i] = std::uint8_t(value >> 8 * i);
      },
      [&](x86::Register reg) { registers.set(reg, std::uint16_t(value)); },
      [&](x86::Segment segment) { registers[segment] = std::uint16_t(value); },
      [&](dos::Flag flag) { registers.set(flag, value != 0); },
      [&](Term::InstructionPointer) { registers.ip = std::uint16_t(value); });
}

}  // namespace tacit::driver
