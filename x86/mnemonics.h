// The 8086 instructions that the compiler uses, and what is true of each whatever its operands.
#pragma once

#include <cstdint>
#include <string_view>

#include "support/containers/enum_table.h"
#include "x86/registers.h"

namespace tacit::x86 {

enum class Mnemonic : std::uint8_t {
  label,  // not an instruction: it defines its operand
  mov,
  xchg,
  lea,
  push,
  pop,
  add,
  adc,
  sub,
  sbb,
  and_,
  or_,
  xor_,
  cmp,
  test,
  inc,
  dec,
  neg,
  not_,
  shl,
  shr,
  sar,
  rol,
  ror,
  rcl,
  rcr,
  cbw,
  cwd,
  mul,
  imul,
  div,
  idiv,
  jmp,
  jump_if,
  call,
  ret,
  int_,
  cld,
  rep_stosb,
  rep_stosw,
  rep_movsb,
  rep_movsw,
  jump_indirect,  // to the address that its operand holds
  table_entry,    // not an instruction: the address of its operand
};

// Which flags tell of an instruction's first operand afterwards, as a comparison with zero would.
enum class ResultFlags : std::uint8_t { none, zero_and_sign, all };

struct MnemonicTraits {
  std::string_view name;
  bool writes_first_operand = false;
  ResultFlags flags = ResultFlags::none;
  bool extends_immediate = false;  // MASM gives it a small number as one signed byte
  bool is_shift = false;           // so its second operand is a count
  RegSet also_written;             // less what a call or an interrupt changes
};

// With no default, a new mnemonic does not compile until it has its row.
constexpr MnemonicTraits row_for(Mnemonic mnemonic) {
  using enum Mnemonic;
  using enum Reg;
  constexpr ResultFlags none = ResultFlags::none;
  constexpr ResultFlags some = ResultFlags::zero_and_sign;
  constexpr ResultFlags all = ResultFlags::all;
  switch (mnemonic) {
    case label: return {""};
    case mov: return {"mov", true};
    case xchg: return {"xchg", true};
    case lea: return {"lea", true};
    case push: return {"push"};
    case pop: return {"pop", true};
    case add: return {"add", true, some, true};
    case adc: return {"adc", true, some, true};
    case sub: return {"sub", true, some, true};
    case sbb: return {"sbb", true, some, true};
    case and_: return {"and", true, all};
    case or_: return {"or", true, all};
    case xor_: return {"xor", true, all};
    case cmp: return {"cmp", false, none, true};
    case test: return {"test"};
    case inc: return {"inc", true, some};
    case dec: return {"dec", true, some};
    case neg: return {"neg", true, some};
    case not_: return {"not", true};
    case shl: return {"shl", true, some, false, true};
    case shr: return {"shr", true, some, false, true};
    case sar: return {"sar", true, some, false, true};
    case rol: return {"rol", true, none, false, true};
    case ror: return {"ror", true, none, false, true};
    case rcl: return {"rcl", true, none, false, true};
    case rcr: return {"rcr", true, none, false, true};
    case cbw: return {.name = "cbw", .also_written = {ax}};
    case cwd: return {.name = "cwd", .also_written = {dx}};
    case mul: return {.name = "mul", .also_written = {ax, dx}};
    case imul: return {.name = "imul", .also_written = {ax, dx}};
    case div: return {.name = "div", .also_written = {ax, dx}};
    case idiv: return {.name = "idiv", .also_written = {ax, dx}};
    case jmp: return {"jmp"};
    case jump_if: return {""};  // its condition names it
    case call: return {"call"};
    case ret: return {"ret"};
    case int_: return {"int"};
    case cld: return {"cld"};
    case rep_stosb: return {.name = "rep stosb", .also_written = {cx, di}};
    case rep_stosw: return {.name = "rep stosw", .also_written = {cx, di}};
    case rep_movsb: return {.name = "rep movsb", .also_written = {cx, si, di}};
    case rep_movsw: return {.name = "rep movsw", .also_written = {cx, si, di}};
    case jump_indirect: return {"jmp"};
    case table_entry: return {"dw"};
  }
  return {};
}

constexpr const MnemonicTraits& traits_of(Mnemonic mnemonic) {
  return table_of<Mnemonic, MnemonicTraits, row_for>[index_of(mnemonic)];
}

enum class Condition : std::uint8_t { e, ne, l, ge, le, g, b, ae, be, a, s, ns };

struct ConditionTraits {
  std::string_view jump;
  Condition opposite{};
  bool needs_only_zero_and_sign = false;
};

constexpr ConditionTraits traits_of(Condition condition) {
  using enum Condition;
  switch (condition) {
    case e: return {"je", ne, true};
    case ne: return {"jne", e, true};
    case l: return {"jl", ge};
    case ge: return {"jge", l};
    case le: return {"jle", g};
    case g: return {"jg", le};
    case b: return {"jb", ae};
    case ae: return {"jae", b};
    case be: return {"jbe", a};
    case a: return {"ja", be};
    case s: return {"js", ns, true};
    case ns: return {"jns", s, true};
  }
  return {};
}

constexpr Condition opposite(Condition condition) { return traits_of(condition).opposite; }

}  // namespace tacit::x86
