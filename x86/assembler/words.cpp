#include "x86/assembler/words.h"

#include <unordered_map>

#include "support/text.h"
#include "x86/forms.h"

namespace tacit::x86::masm {
namespace {

template <class Meaning>
using WordTable = std::unordered_map<std::string_view, Meaning>;

// Each row has all the spellings of one meaning.
template <class Meaning>
WordTable<Meaning> table_with(std::initializer_list<std::pair<std::string_view, Meaning>> rows) {
  WordTable<Meaning> table;
  for (const auto& [spellings, meaning] : rows) {
    for (const std::string_view word : split(spellings, ' ')) table.emplace(word, meaning);
  }
  return table;
}

template <class Meaning>
std::optional<Meaning> look_up(const WordTable<Meaning>& table, std::string_view word) {
  const auto found = table.find(word);
  return found != table.end() ? std::optional(found->second) : std::nullopt;
}

const WordTable<MnemonicMeaning>& mnemonics() {
  static const WordTable<MnemonicMeaning> table = [] {
    using enum Mnemonic;
    using C = Condition;
    constexpr Variant sized = Variant::sized_by_operand;
    WordTable<MnemonicMeaning> all =
        table_with<MnemonicMeaning>({{"jz", {jump_if, C::e}},
                                     {"jnz", {jump_if, C::ne}},
                                     {"jnge", {jump_if, C::l}},
                                     {"jnl", {jump_if, C::ge}},
                                     {"jng", {jump_if, C::le}},
                                     {"jnle", {jump_if, C::g}},
                                     {"jc jnae", {jump_if, C::b}},
                                     {"jnc jnb", {jump_if, C::ae}},
                                     {"jna", {jump_if, C::be}},
                                     {"jnbe", {jump_if, C::a}},
                                     {"jpe", {jump_if, C::p}},
                                     {"jpo", {jump_if, C::np}},
                                     {"sal", {shl}},
                                     {"loopz", {loope}},
                                     {"loopnz", {loopne}},
                                     {"xlatb", {xlat}},
                                     {"fwait", {wait}},
                                     {"movs", {movsb, {}, sized}},
                                     {"cmps", {cmpsb, {}, sized}},
                                     {"stos", {stosb, {}, sized}},
                                     {"lods", {lodsb, {}, sized}},
                                     {"scas", {scasb, {}, sized}},
                                     {"retn", {ret, {}, Variant::near_return}},
                                     {"pusha", {push, {}, Variant::all_registers}},
                                     {"popa", {pop, {}, Variant::all_registers}}});
    for (std::size_t i = 0; i < condition_count; ++i) all[traits_of(C(i)).jump] = {jump_if, C(i)};
    // Of the mnemonics that share a name, the first stands for all.
    for (const Form& form : all_forms()) {
      if (form.mnemonic != jump_if)
        all.try_emplace(traits_of(form.mnemonic).name, MnemonicMeaning{form.mnemonic});
    }
    return all;
  }();
  return table;
}

const WordTable<DirectiveKind>& directives() {
  using enum DirectiveKind;
  static const auto table =
      table_with<DirectiveKind>({{"db byte sbyte", db},
                                 {"dw word sword", dw},
                                 {"dd dword sdword real4", dd},
                                 {"dq qword real8", dq},
                                 {"dt tbyte", dt},
                                 {"equ", equ},
                                 {"=", assign},
                                 {"label", label},
                                 {"proc", proc},
                                 {"endp", endp},
                                 {"segment", segment},
                                 {"ends", ends},
                                 {"group", group},
                                 {"assume", assume},
                                 {"struc struct", struc},
                                 {".model model", model},
                                 {".stack stack", stack},
                                 {".data .data? .const dataseg udataseg", data},
                                 {".fardata .fardata?", far_data},
                                 {".code codeseg", code},
                                 {".startup startupcode", startup},
                                 {".exit exitcode", exit},
                                 {"org", org},
                                 {"even", even},
                                 {"align", align},
                                 {".radix", radix},
                                 {"end", end},
                                 {"extrn extern", extrn},
                                 {".err", error},
                                 {"title subttl subtitle name page public dosseg .dosseg .seq "
                                  "locals nolocals jumps nojumps masm masm51 "
                                  "smart nosmart option includelib .list .nolist .xlist .cref "
                                  ".xcref .lall .sall .xall .lfcond .sfcond .tfcond "
                                  ".8086 .8087 .186 .286 .286c .286p .287 .386 .386p .387 .486 "
                                  ".486p .586 .686 p8086 p186 p286 p386 echo",
                                  ignored},
                                 {".if .else .elseif .endif .while .endw .repeat .until .break "
                                  ".continue invoke proto record union typedef "
                                  "ideal arg .alpha .erre .errnz .errb .errnb .errdef .errndef "
                                  "comm catstr substr instr sizestr",
                                  unsupported}});
  return table;
}

}  // namespace

std::optional<MnemonicMeaning> mnemonic_named(std::string_view word) {
  return look_up(mnemonics(), word);
}

std::optional<std::uint8_t> prefix_named(std::string_view word) {
  static const auto table = table_with<std::uint8_t>({{"rep repe repz", prefix_byte(Prefix::rep)},
                                                      {"repne repnz", prefix_byte(Prefix::repne)},
                                                      {"lock", prefix_byte(Prefix::lock)},
                                                      {"es seges", prefix_byte(Segment::es)},
                                                      {"cs segcs", prefix_byte(Segment::cs)},
                                                      {"ss segss", prefix_byte(Segment::ss)},
                                                      {"ds segds", prefix_byte(Segment::ds)}});
  return look_up(table, word);
}

std::optional<Operand> register_named(std::string_view word) {
  static const WordTable<Operand> table = [] {
    WordTable<Operand> all;
    for (const Reg reg : general_registers | RegSet{Reg::sp})
      all[name_of(Register{reg})] = Register{reg};
    for (const Reg reg : byte_registers) {
      for (const Part part : {Part::low, Part::high})
        all[name_of(Register{reg, part})] = Register{reg, part};
    }
    for (std::size_t i = 0; i < segment_count; ++i) all[name_of(Segment(i))] = Segment(i);
    return all;
  }();
  return word.size() == 2 ? look_up(table, word) : std::nullopt;
}

std::optional<DirectiveKind> directive_named(std::string_view word) {
  return look_up(directives(), word);
}

std::optional<Operator> operator_named(std::string_view word) {
  using enum Operator;
  static const auto table = table_with<Operator>(
      {{"not", not_},  {"offset", offset}, {"seg", seg},        {"type", type},
       {"size", size}, {"length", length}, {"sizeof", size_of}, {"lengthof", length_of},
       {"low", low},   {"high", high},     {"short", short_},   {"this", this_},
       {"mod", mod},   {"shl", shl},       {"shr", shr},        {"and", and_},
       {"or", or_},    {"xor", xor_},      {"eq", eq},          {"ne", ne},
       {"lt", lt},     {"le", le},         {"gt", gt},          {"ge", ge},
       {"ptr", ptr},   {"dup", dup}});
  return look_up(table, word);
}

bool follows_a_name(DirectiveKind kind) {
  using enum DirectiveKind;
  for (const DirectiveKind named :
       {db, dw, dd, dq, dt, equ, assign, label, proc, endp, segment, ends, group, struc}) {
    if (kind == named) return true;
  }
  return false;
}

bool takes_attributes(DirectiveKind kind) {
  using enum DirectiveKind;
  return kind == proc || kind == segment || kind == model || kind == assume || kind == extrn;
}

bool is_newer_mnemonic(std::string_view word) {
  return is_among(
      word,
      "enter leave bound ins insb insw outs outsb outsw movzx movsx pushad popad pushfd popfd cdq "
      "cwde "
      "movsd stosd lodsd scasd cmpsd shld shrd bt bts btr btc bsf bsr bswap xadd cpuid rdtsc jecxz "
      "sete setne setz setnz setl setle setg setge seta setae setb setbe setc lgdt lidt smsw lmsw "
      "esc finit fld fild fst fstp fist fistp fbld fbstp fadd faddp fsub fsubp fmul fmulp fdiv "
      "fdivp "
      "fcom fcomp fstsw fsqrt fabs fchs fxch fldz fld1 fldpi");
}

bool is_newer_register(std::string_view word) {
  return is_among(word, "eax ebx ecx edx esi edi ebp esp fs gs cr0 st");
}

std::vector<std::string> statement_words() {
  std::vector<std::string> words;
  for (const auto& entry : mnemonics()) words.emplace_back(entry.first);
  for (const auto& entry : directives()) words.emplace_back(entry.first);
  std::sort(words.begin(), words.end());
  return words;
}

}  // namespace tacit::x86::masm
