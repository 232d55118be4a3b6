// Which directive does what, and those for names, procedures and the start and end of a program.
#include <fmt/core.h>

#include <bit>

#include "support/text.h"
#include "x86/assembler/assembler.h"

namespace tacit::x86::masm {
namespace {

const Expression& only_operand(const Directive& directive) {
  if (directive.operands.size() != 1)
    throw Mistake{directive.word.where,
                  fmt::format("{} takes one operand", upper_case(directive.word.text))};
  return directive.operands.front();
}

}  // namespace

void Assembler::obey(const Directive& directive) {
  using enum DirectiveKind;
  const Location where = directive.word.where;
  switch (directive.kind) {
    case db: return define_data(directive, 1);
    case dw: return define_data(directive, 2);
    case dd: return define_data(directive, 4);
    case dq: return define_data(directive, 8);
    case dt: return define_data(directive, 10);
    case instance: return define_instances(directive);
    case equ:
    case assign: return equate(directive);
    case label: {
      const Type type = quantity_of(value_of(only_operand(directive)), where).type;
      return define(name_of(directive), type.is_code() ? NameKind::label : NameKind::variable,
                    place_here(type, where));
    }
    case proc: return open_procedure(directive);
    case endp: return close_procedure(directive);
    case segment: return open_segment(directive);
    case ends: return close_segment(directive);
    case group: return make_group(directive);
    case DirectiveKind::assume: return this->assume(directive);
    case struc: pass_.structure = {name_of(directive)}; return;
    case model: return set_model(directive);
    case stack:
    case data:
    case far_data:
    case code: return open_standard_segment(directive);
    case startup: return start_up(directive);
    case exit: return exit_to_dos(directive);
    case org: return set_origin(directive);
    case even:
    case DirectiveKind::align: return this->align(directive);
    case radix: {
      pass_.radix = 10;
      const std::int64_t chosen = constant(only_operand(directive));
      if (chosen < 2 || chosen > 16) throw Mistake{where, "a radix is from 2 to 16"};
      pass_.radix = static_cast<int>(chosen);
      return;
    }
    case end: return end_program(directive);
    case extrn:
      for (const Expression& name : directive.operands) externals_.insert(lower_case(name.text));
      return;
    case error: throw Mistake{where, "the program asks for an error here"};
    case unsupported:
      throw Mistake{where, fmt::format("{} is not supported", upper_case(directive.word.text))};
    case ignored: return;
  }
}

// TASM's ideal mode and emu8086 also put the name after the directive.
Word Assembler::name_of(const Directive& directive) {
  if (!directive.name)
    throw Mistake{directive.word.where,
                  fmt::format("a name must stand before {}", upper_case(directive.word.text))};
  const Location name = directive.name->where;
  if (name.begin > directive.word.where.begin &&
      name.program_line() == directive.word.where.program_line())
    warn(Liberty::name_after_end, directive.name->where,
         fmt::format("MASM has the name before {}", upper_case(directive.word.text)));
  return *directive.name;
}

void Assembler::check_closing_name(const Directive& directive, std::string_view opened) {
  if (!directive.name)
    return warn(Liberty::name_after_end, directive.word.where,
                fmt::format("MASM has the name before {}", upper_case(directive.word.text)));
  if (lower_case(name_of(directive).text) != lower_case(opened))
    warn(Liberty::other_name, directive.name->where,
         fmt::format("this is taken to close '{}'", opened));
}

void Assembler::equate(const Directive& directive) {
  const Word name = name_of(directive);
  const NameKind kind =
      directive.kind == DirectiveKind::equ ? NameKind::constant : NameKind::assignable;
  Value value = Quantity{.is_known = false};
  try {
    value = value_of(only_operand(directive));
  } catch (const Mistake&) {
    define(name, kind, value);  // so that its uses bring no more errors
    throw;
  }
  define(name, kind, value);
}

void Assembler::open_procedure(const Directive& directive) {
  Procedure& procedure =
      pass_.procedures.emplace_back(Procedure{name_of(directive), pass_.has_far_code});
  const Expression* unknown = nullptr;
  for (const Expression& attribute : directive.operands) {
    const std::string word = lower_case(attribute.text);
    if (word == "near" || word == "far") {
      procedure.is_far = word == "far";
    } else if (const std::optional<Operand> reg = register_named(word);
               reg && size_of(*reg) == Size::word) {
      procedure.saved.push_back(*reg);
    } else if (!is_among(word, "uses public private c pascal") && unknown == nullptr) {
      unknown = &attribute;
    }
  }
  symbols_.enter_procedure(lower_case(procedure.name.text));
  define(procedure.name, NameKind::procedure,
         place_here({procedure.is_far ? Type::Kind::far : Type::Kind::near}, procedure.name.where));
  if (unknown != nullptr)
    throw Mistake{
        unknown->where,
        "a procedure may be NEAR or FAR, and have USES; named parameters are not supported"};
  for (const Operand& reg : procedure.saved) emit({{Mnemonic::push, reg}}, directive.word.where);
}

void Assembler::close_procedure(const Directive& directive) {
  if (pass_.procedures.empty())
    return warn(Liberty::unopened, directive.word.where,
                "no procedure is open, so this is passed over");
  const Word opened = pass_.procedures.back().name;
  pass_.procedures.pop_back();
  symbols_.enter_procedure(
      pass_.procedures.empty() ? "" : lower_case(pass_.procedures.back().name.text));
  check_closing_name(directive, opened.text);
}

void Assembler::start_up(const Directive& directive) {
  const Location where = directive.word.where;
  pass_.entry = here(where);
  if (object_.is_flat) return;
  const Quantity data{.kind = Quantity::Kind::paragraph,
                      .section = standard_section(DirectiveKind::data, where)};
  emit({{Mnemonic::mov, Register{Reg::dx}, immediate_of(data, Size::word, where)},
        {Mnemonic::mov, Segment::ds, Register{Reg::dx}}},
       where);
  pass_.assumed[index_of(Segment::ss)].reset();
}

void Assembler::exit_to_dos(const Directive& directive) {
  constexpr std::int32_t exit_service = 0x4C;
  const Location where = directive.word.where;
  if (directive.operands.empty()) {
    emit({{Mnemonic::mov, Register{Reg::ax}, Immediate{exit_service << 8}}}, where);
  } else {
    const Expression& code = only_operand(directive);
    assemble({{"mov", where}, {{Operator::name, where, "al"}, code}});
    emit({{Mnemonic::mov, Register{Reg::ax, Part::high}, Immediate{exit_service}}}, where);
  }
  emit({{Mnemonic::int_, Immediate{0x21}}}, where);
}

void Assembler::align(const Directive& directive) {
  const Location where = directive.word.where;
  const std::int64_t unit =
      directive.kind == DirectiveKind::even ? 2 : constant(only_operand(directive));
  if (unit < 1 || unit > psp_size || !std::has_single_bit(std::uint64_t(unit)))
    throw Mistake{where, "ALIGN takes a power of two, up to 256"};
  const Position position = here(where);
  std::uint32_t& alignment = object_.sections[position.section].alignment;
  alignment = std::max(alignment, static_cast<std::uint32_t>(unit));
  const bool is_in_code = pass_.open_ended.contains(position.section);
  for (std::int64_t offset = position.offset; offset % unit != 0; ++offset)
    is_in_code ? emit({{Mnemonic::nop}}, where) : put({std::string(1, '\0')}, where, false);
}

void Assembler::end_program(const Directive& directive) {
  pass_.has_ended = true;
  if (directive.operands.empty()) return;
  const Expression& name = only_operand(directive);
  const Definition* definition = name.op == Operator::name ? symbols_.find(name.text) : nullptr;
  if (name.op == Operator::name && (definition == nullptr || definition->kind == NameKind::segment))
    return warn(Liberty::unknown_start, name.where,
                fmt::format("there is no label '{}'{}", name.text,
                            definition == nullptr ? symbols_.suggestion_for(name.text) : ""));
  const Quantity start = quantity_of(value_of(name), name.where);
  if (!start.is_known) return;
  if (!start.section || start.number < 0 || start.number >= segment_size)
    throw Mistake{name.where, "END takes the label at which the program starts"};

  pass_.entry = {*start.section, static_cast<std::uint32_t>(start.number)};
}

}  // namespace tacit::x86::masm
