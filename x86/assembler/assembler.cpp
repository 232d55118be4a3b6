// The passes, and what every kind of statement needs.
#include "x86/assembler/assembler.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/failure.h"
#include "support/text.h"

namespace tacit::x86::masm {
namespace {

constexpr std::size_t most_statements = 100'000;
constexpr std::size_t most_bytes = 1 << 21;
constexpr std::size_t most_passes = 40;
// Each jump that grows may put one more out of reach. After this many passes, all are made long.
constexpr std::size_t passes_for_jumps = 30;

}  // namespace

void refuse_at(Location where, std::string_view message) {
  throw Failure(fmt::format("{}:{}: {}", where.file->name(), index_of(where.line()), message));
}

void Assembler::add(Statement statement) {
  if (statements_.size() == most_statements)
    refuse_at(statement.use,
              fmt::format("a program may have at most {} statements", most_statements));
  statements_.push_back(std::move(statement));
  run(statements_.back(), static_cast<StatementId>(statements_.size() - 1));
}

void Assembler::run(const Statement& statement, StatementId id) {
  pass_.statement = id;
  pass_.use = statement.use;
  pass_.bytes_in_line = 0;
  try {
    match(
        statement.node,
        [&](const Label& label) {
          define(label.name, NameKind::label, place_here({Type::Kind::near}, label.name.where));
        },
        [&](const Operation& operation) { assemble(operation); },
        [&](const Directive& directive) { obey(directive); });
  } catch (const Mistake& mistake) {
    if (++pass_.errors > most_errors) return;
    Diagnostic& error = pass_.diagnostics.error(mistake.where, mistake.message);
    error.hint = mistake.hint;
    if (mistake.where.program_line() != statement.use.program_line())
      error.note = Note{statement.use, "it is used here"};
  }
}

void Assembler::warn(Liberty liberty, Location where, std::string message, std::string hint) {
  if (pass_.liberties.insert(liberty).second)
    pass_.diagnostics.warning(where, std::move(message)).hint = std::move(hint);
}

void Assembler::define(Word name, NameKind kind, const Value& value) {
  if (starts_with_digit(name.text))
    warn(Liberty::digit_name, name.where, "in MASM a name cannot start with a digit");
  if (symbols_.define(name, kind, value, pass_.statement))
    warn(Liberty::same_label, name.where,
         fmt::format("another procedure has a label '{}', which MASM 5 refuses; each keeps its own",
                     name.text));
}

Position Assembler::here(Location where) {
  if (pass_.open_sections.empty()) {
    if (pass_.has_segments && !object_.is_flat)
      warn(Liberty::no_segment, where, "this is outside every segment, and is put with the code");
    pass_.open_sections.push_back(pass_.last_code_section
                                      ? *pass_.last_code_section
                                      : standard_section(DirectiveKind::code, where));
  }
  return {pass_.open_sections.back(), pass_.offsets[pass_.open_sections.back()]};
}

Quantity Assembler::place_here(Type type, Location where) {
  const Position position = here(where);
  return {.kind = Quantity::Kind::place,
          .number = position.offset,
          .section = position.section,
          .type = type};
}

void Assembler::move_to(std::int64_t offset, Location where) {
  Position position = here(where);
  if (offset < 0 || offset > segment_size) throw Mistake{where, "a segment can hold at most 64 KB"};
  position.offset = pass_.offsets[position.section] = static_cast<std::uint32_t>(offset);
  object_.reserve(0, position);
}

void Assembler::count_bytes(std::size_t bytes) {
  pass_.bytes_made += bytes;
  if (pass_.bytes_made > most_bytes) refuse_at(pass_.use, "a program may take at most 576 KB");
}

void Assembler::put(const Code& code, Location where, bool is_code) {
  Position position = here(where);
  count_bytes(code.bytes.size());
  move_to(std::int64_t(position.offset + code.bytes.size()), where);
  if (is_code) pass_.last_code_section = position.section;
  if (is_code && !pass_.first_instruction) pass_.first_instruction = position;
  object_.put(code, position, pass_.use.program_line(), is_code);
}

void Assembler::start_pass() {
  pass_ = {};
  pass_.offsets.resize(object_.sections.size());
  if (object_.is_flat) pass_.offsets[object_.entry.section] = psp_size;
  for (Section& section : object_.sections) {
    section.bytes.clear();
    section.size = 0;
  }
  object_.labels = {};
  object_.fixups.clear();
  object_.pieces.clear();
}

void Assembler::choose_entry(const SourceFile& file) {
  const Location end = statements_.empty() ? Location{&file} : statements_.back().use;
  const bool is_bare = !pass_.has_segments;
  if (!pass_.entry && pass_.first_instruction) {
    const Definition* main = is_bare || pass_.asks_to_be_flat ? nullptr : symbols_.find("main");
    const Quantity* place =
        main != nullptr && main->kind == NameKind::procedure ? as<Quantity>(main->value) : nullptr;
    pass_.entry = place != nullptr ? Position{*place->section, std::uint32_t(place->number)}
                                   : *pass_.first_instruction;
    if (!is_bare && !pass_.asks_to_be_flat) {
      warn(Liberty::no_start, end,
           fmt::format("END names no label, so the program starts at {}",
                       place != nullptr ? "MAIN" : "its first instruction"));
    } else if (pass_.entry->offset != psp_size && object_.pieces.front().start.offset == psp_size &&
               object_.pieces.front().start.section == pass_.entry->section) {
      warn(Liberty::starts_with_data, {&file},
           "the program starts at its first instruction, where emu8086 would run the data before "
           "that",
           "put a JMP above the data");
    }
  } else if (!pass_.has_ended && !is_bare) {
    warn(Liberty::no_end, end, "there is no END");
  }
  if (!pass_.entry) {
    if (pass_.errors == 0)
      pass_.diagnostics.error(end, "there is nothing to run: the file has no instruction");
    return;
  }
  object_.entry = *pass_.entry;
  if (passes_made_ > 1) return;
  const bool names_a_segment =
      std::any_of(object_.fixups.begin(), object_.fixups.end(),
                  [](const auto& entry) { return entry.second.kind == Fixup::Kind::segment; });
  object_.is_flat = is_bare || pass_.asks_to_be_flat ||
                    (passes_made_ == 1 && object_.entry.offset == psp_size && !names_a_segment &&
                     pass_.has_com_origin);
}

void Assembler::end_pass(const SourceFile& file) {
  if (!pass_.procedures.empty())
    warn(Liberty::unclosed, pass_.procedures.back().name.where,
         fmt::format("'{}' has no ENDP", pass_.procedures.back().name.text));
  if (pass_.structure)
    pass_.diagnostics.error(pass_.structure->name.where, "this structure has no ENDS");
  choose_entry(file);
  ++passes_made_;
}

// Says whether any was out of reach.
bool Assembler::lengthen_jumps() {
  const std::size_t before = long_jumps_.size();
  for (const auto& [statement, distance] : pass_.short_jumps) {
    if (distance < INT8_MIN || distance > INT8_MAX) long_jumps_.insert(statement);
  }
  const bool has_grown = long_jumps_.size() > before;
  are_all_jumps_long_ = are_all_jumps_long_ || (has_grown && passes_made_ >= passes_for_jumps);
  return has_grown;
}

std::vector<Name> Assembler::names() const {
  std::vector<Name> all;
  for (const Definition* definition : symbols_.in_order()) {
    const Quantity* value = as<Quantity>(definition->value);
    if (value == nullptr || definition->name.text.starts_with("??")) continue;
    const auto end = pass_.variable_ends.find(definition->statement);
    all.push_back({std::string(definition->name.text), definition->kind, *value,
                   end != pass_.variable_ends.end() ? end->second - std::uint32_t(value->number)
                                                    : value->type.bytes});
  }
  return all;
}

std::optional<Assembled> Assembler::finish(const SourceFile& file, Diagnostics& diagnostics) {
  end_pass(file);
  symbols_.finish_pass();
  bool is_settled = false;
  while (!is_settled && passes_made_ < most_passes) {
    start_pass();
    for (std::size_t i = 0; i < statements_.size(); ++i)
      run(statements_[i], static_cast<StatementId>(i));
    end_pass(file);
    // Whether it is flat is known only after the second pass.
    is_settled =
        symbols_.finish_pass() && passes_made_ > 2 && (pass_.errors > 0 || !lengthen_jumps());
  }
  diagnostics.add_all(pass_.diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  if (!is_settled || pass_.first_unknown) {
    diagnostics.error(pass_.first_unknown.value_or(Location{&file}),
                      is_settled ? "this is defined in terms of itself"
                                 : "the addresses never settle, since a size depends on itself");
    return std::nullopt;
  }
  // Running off the end of the code then stops the program, as in emu8086.
  for (const SectionId id : pass_.open_ended) {
    Section& section = object_.sections[id];
    const bool is_last = object_.is_flat && object_.sections.size() == 1;
    if (is_last || section.size == segment_size) continue;
    Code breakpoint;
    encode({Mnemonic::int3}, breakpoint);
    section.bytes.resize(section.size++);
    section.bytes += breakpoint.bytes;
  }
  return Assembled{std::move(object_), names()};
}

}  // namespace tacit::x86::masm
