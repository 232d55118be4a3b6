// The instructions of the 8086, and what is true of each whatever its operands.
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
  std_,
  movsb,
  movsw,
  cmpsb,
  cmpsw,
  stosb,
  stosw,
  lodsb,
  lodsw,
  scasb,
  scasw,
  clc,
  stc,
  cmc,
  cli,
  sti,
  lahf,
  sahf,
  pushf,
  popf,
  aaa,
  aas,
  daa,
  das,
  aam,
  aad,
  xlat,
  lds,
  les,
  retf,
  iret,
  int3,
  into,
  hlt,
  nop,
  wait,
  loop,
  loope,
  loopne,
  jcxz,
  port_in,
  port_out,
  call_far,
  jump_far,
  jump_indirect,  // to the address that its operand holds
  table_entry,    // not an instruction: the address of its operand
};

constexpr std::size_t mnemonic_count = index_of(Mnemonic::table_entry) + 1;

// Which flags tell of an instruction's first operand afterwards, as a comparison with zero would.
enum class ResultFlags : std::uint8_t { none, zero_and_sign, all };

struct MnemonicTraits {
  std::string_view name;
  bool writes_first_operand = false;
  ResultFlags flags = ResultFlags::none;
  bool is_shift = false;  // so its second operand is a count
  RegSet also_written;    // less what a call or an interrupt changes
};

// With no default, a new mnemonic does not compile until it has its row.
// NOLINTNEXTLINE(readability-function-size): it is one table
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
    case add: return {"add", true, some};
    case adc: return {"adc", true, some};
    case sub: return {"sub", true, some};
    case sbb: return {"sbb", true, some};
    case and_: return {"and", true, all};
    case or_: return {"or", true, all};
    case xor_: return {"xor", true, all};
    case cmp: return {"cmp"};
    case test: return {"test"};
    case inc: return {"inc", true, some};
    case dec: return {"dec", true, some};
    case neg: return {"neg", true, some};
    case not_: return {"not", true};
    case shl: return {"shl", true, some, true};
    case shr: return {"shr", true, some, true};
    case sar: return {"sar", true, some, true};
    case rol: return {"rol", true, none, true};
    case ror: return {"ror", true, none, true};
    case rcl: return {"rcl", true, none, true};
    case rcr: return {"rcr", true, none, true};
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
    case std_: return {"std"};
    case movsb: return {.name = "movsb", .also_written = {si, di}};
    case movsw: return {.name = "movsw", .also_written = {si, di}};
    case cmpsb: return {.name = "cmpsb", .also_written = {si, di}};
    case cmpsw: return {.name = "cmpsw", .also_written = {si, di}};
    case stosb: return {.name = "stosb", .also_written = {di}};
    case stosw: return {.name = "stosw", .also_written = {di}};
    case lodsb: return {.name = "lodsb", .also_written = {ax, si}};
    case lodsw: return {.name = "lodsw", .also_written = {ax, si}};
    case scasb: return {.name = "scasb", .also_written = {di}};
    case scasw: return {.name = "scasw", .also_written = {di}};
    case clc: return {"clc"};
    case stc: return {"stc"};
    case cmc: return {"cmc"};
    case cli: return {"cli"};
    case sti: return {"sti"};
    case lahf: return {.name = "lahf", .also_written = {ax}};
    case sahf: return {"sahf"};
    case pushf: return {"pushf"};
    case popf: return {"popf"};
    case aaa: return {.name = "aaa", .also_written = {ax}};
    case aas: return {.name = "aas", .also_written = {ax}};
    case daa: return {.name = "daa", .also_written = {ax}};
    case das: return {.name = "das", .also_written = {ax}};
    case aam: return {.name = "aam", .also_written = {ax}};
    case aad: return {.name = "aad", .also_written = {ax}};
    case xlat: return {.name = "xlat", .also_written = {ax}};
    case lds: return {"lds", true};
    case les: return {"les", true};
    case retf: return {"retf"};
    case iret: return {"iret"};
    case int3: return {"int3"};
    case into: return {"into"};
    case hlt: return {"hlt"};
    case nop: return {"nop"};
    case wait: return {"wait"};
    case loop: return {.name = "loop", .also_written = {cx}};
    case loope: return {.name = "loope", .also_written = {cx}};
    case loopne: return {.name = "loopne", .also_written = {cx}};
    case jcxz: return {"jcxz"};
    case port_in: return {"in", true};
    case port_out: return {"out"};
    case call_far: return {"call"};
    case jump_far:
    case jump_indirect: return {"jmp"};
    case table_entry: return {"dw"};
  }
  return {};
}

constexpr const MnemonicTraits& traits_of(Mnemonic mnemonic) {
  return table_of<Mnemonic, MnemonicTraits, row_for>[index_of(mnemonic)];
}

enum class Condition : std::uint8_t { e, ne, l, ge, le, g, b, ae, be, a, s, ns, o, no, p, np };
constexpr std::size_t condition_count = 16;

struct ConditionTraits {
  std::string_view jump;
  std::uint8_t code = 0;  // in the opcode
  Condition opposite{};
  bool needs_only_zero_and_sign = false;
};

constexpr ConditionTraits traits_of(Condition condition) {
  using enum Condition;
  switch (condition) {
    case e: return {"je", 4, ne, true};
    case ne: return {"jne", 5, e, true};
    case l: return {"jl", 12, ge};
    case ge: return {"jge", 13, l};
    case le: return {"jle", 14, g};
    case g: return {"jg", 15, le};
    case b: return {"jb", 2, ae};
    case ae: return {"jae", 3, b};
    case be: return {"jbe", 6, a};
    case a: return {"ja", 7, be};
    case s: return {"js", 8, ns, true};
    case ns: return {"jns", 9, s, true};
    case o: return {"jo", 0, no};
    case no: return {"jno", 1, o};
    case p: return {"jp", 10, np};
    case np: return {"jnp", 11, p};
  }
  return {};
}

constexpr Condition opposite(Condition condition) { return traits_of(condition).opposite; }

}  // namespace tacit::x86
