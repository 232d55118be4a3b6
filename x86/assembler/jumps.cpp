// Jumps and calls. Each jump is short until a pass has shown that it does not reach.
#include <fmt/core.h>

#include "support/text.h"
#include "x86/assembler/assembler.h"

namespace tacit::x86::masm {

void Assembler::assemble_jump(const Operation& operation, MnemonicMeaning meaning,
                              const Value& target) {
  const Location where = operation.operands.front().where;
  const bool is_call = meaning.mnemonic == Mnemonic::call;
  const bool is_conditional = !is_call && meaning.mnemonic != Mnemonic::jmp;
  const Mnemonic far = is_call ? Mnemonic::call_far : Mnemonic::jump_far;
  const Quantity* place = as<Quantity>(target);
  const bool is_label = place != nullptr && place->section && place->registers.empty() &&
                        place->kind != Quantity::Kind::paragraph &&
                        (place->type.is_code() || place->kind == Quantity::Kind::number);
  if (is_label) {
    const Position position{*place->section, static_cast<std::uint16_t>(place->number)};
    const bool is_near =
        object_.is_flat || group_of(position.section) == group_of(here(where).section);
    const bool asks_for_far =
        place->type.kind == Type::Kind::far && (is_call || place->has_explicit_type || !is_near);
    const bool must_go_far = !is_near && meaning.mnemonic == Mnemonic::jmp;
    if (must_go_far && !asks_for_far)
      warn(Liberty::other_segment, where,
           "this label is in another segment, so the jump is a far one");
    if ((asks_for_far || must_go_far) && !is_conditional)
      return emit(
          {{far, FarAddress{start_of(position.section), 0, std::uint16_t(position.offset)}}},
          where);
    if (!is_near)
      throw Mistake{where, "this label is in another segment",
                    "only JMP, or the call of a FAR procedure, can reach it"};
    return jump_to_label(operation, meaning, position);
  }
  if (is_conditional)
    throw Mistake{where, fmt::format("{} takes a label", upper_case(operation.mnemonic.text))};
  if (place != nullptr && place->far_segment)
    return emit(
        {{far, FarAddress{SymbolId::none, *place->far_segment, std::uint16_t(place->number)}}},
        where);

  const Mnemonic near = is_call ? Mnemonic::call : Mnemonic::jump_indirect;
  if (const Register* reg = as<Register>(target); reg != nullptr && reg->part == Part::whole)
    return emit({{near, *reg}}, where);
  if (place == nullptr || place->kind != Quantity::Kind::place || place->type.bytes == 1)
    throw Mistake{where, fmt::format("{} takes a label, or a word that holds an address",
                                     upper_case(operation.mnemonic.text))};
  const bool is_far = place->type.bytes == 4 || place->type.kind == Type::Kind::far;
  Quantity pointer = *place;
  pointer.type = {};
  emit({{is_far ? far : near, operand_of(pointer, is_far ? Size::dword : Size::word, where)}},
       where);
}

//   JE far      =>    JNE on;  JMP far;  on:
//   LOOP far    =>    LOOP go;  JMP SHORT on;  go: JMP far;  on:
void Assembler::jump_to_label(const Operation& operation, MnemonicMeaning meaning,
                              Position target) {
  constexpr std::uint32_t short_bytes = 2;
  constexpr std::uint32_t near_bytes = 3;
  const Location where = operation.mnemonic.where;
  const Position start = here(where);
  const Mnemonic mnemonic = meaning.mnemonic;
  const LabelId label = object_.labels.add(target);
  const auto label_after = [&](std::uint32_t bytes) {
    return object_.labels.add({start.section, start.offset + bytes});
  };
  if (mnemonic == Mnemonic::call) return emit({{mnemonic, label}}, where);
  if (target.section == start.section && !are_all_jumps_long_ &&
      !long_jumps_.contains(pass_.statement)) {
    pass_.short_jumps.push_back(
        {pass_.statement, std::int64_t{target.offset} - (start.offset + short_bytes)});
    return emit({{mnemonic, label, {}, meaning.condition, true}}, where);
  }
  if (mnemonic == Mnemonic::jmp) return emit({{mnemonic, label}}, where);
  warn(Liberty::long_branch, operation.operands.front().where,
       "this is more than 127 bytes away, so a JMP is added to reach it");
  if (mnemonic == Mnemonic::jump_if) {
    emit({{mnemonic, label_after(short_bytes + near_bytes), {}, opposite(meaning.condition)}},
         where);
  } else {
    emit({{mnemonic, label_after(2 * short_bytes)},
          {Mnemonic::jmp, label_after(2 * short_bytes + near_bytes), {}, {}, true}},
         where);
  }
  emit({{Mnemonic::jmp, label}}, where);
  pass_.open_ended.insert(start.section);
}

}  // namespace tacit::x86::masm
