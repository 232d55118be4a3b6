// Segments, whether written out or named by .MODEL and its like, and the register that reaches
// each.
#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"
#include "x86/assembler/assembler.h"

namespace tacit::x86::masm {
namespace {

constexpr std::size_t most_segments = 200;
constexpr std::uint32_t usual_stack_bytes = 1024;

Quantity paragraph_of(SectionId section) {
  return {.kind = Quantity::Kind::paragraph, .section = section};
}

}  // namespace

SectionId Assembler::section_named(std::string_view name, Location where) {
  const auto [entry, is_new] = sections_.try_emplace(lower_case(name));
  if (!is_new) return entry->second;
  if (sections_.size() > most_segments)
    refuse_at(where, fmt::format("a program may have at most {} segments", most_segments));
  entry->second = object_.add_section({.name = std::string(name)});
  object_.symbols.add({entry->second});
  pass_.offsets.add(0);
  return entry->second;
}

SectionId Assembler::standard_section(DirectiveKind kind, Location where) {
  const auto standard = [&](std::string_view name, std::string_view class_name,
                            std::uint32_t alignment) {
    const bool is_new = !sections_.contains(lower_case(name));
    const SectionId id = section_named(name, where);
    if (is_new) {
      object_.sections[id].class_name = class_name;
      object_.sections[id].alignment = alignment;
    }
    return id;
  };
  if (kind == DirectiveKind::code) return standard("_TEXT", "code", 2);
  if (kind == DirectiveKind::far_data) return standard("FAR_DATA", "far_data", paragraph_size);
  // LINK starts it at any even address. From a paragraph, [0] is the first variable, as in emu8086.
  const SectionId data = standard("_DATA", "data", paragraph_size);
  if (kind == DirectiveKind::data) return data;
  const SectionId stack = standard("@STACK", "stack", paragraph_size);
  object_.sections[stack].group = data;
  object_.sections[stack].is_stack = true;
  return stack;
}

void Assembler::open_segment(const Directive& directive) {
  const Word name = name_of(directive);
  const SectionId id = section_named(name.text, name.where);
  pass_.has_segments = true;
  pass_.open_sections.push_back(id);
  define(name, NameKind::segment, paragraph_of(id));
  Section& section = object_.sections[id];
  // emu8086 knows the stack by its name.
  section.is_stack = section.is_stack || lower_case(name.text) == "stack";
  const Expressions& attributes = directive.operands;
  for (auto attribute = attributes.begin(); attribute != attributes.end(); ++attribute) {
    const std::string word = lower_case(attribute->text);
    if (attribute->op == Operator::string) {
      section.class_name = word.substr(1, word.size() - 2);
    } else if (word == "at" && attribute + 1 != attributes.end()) {
      const auto segment = static_cast<std::uint16_t>(constant(*++attribute));
      return void(object_.sections[id].fixed_segment = segment);
    } else if (is_among(word, "byte word dword para page")) {
      section.alignment = word == "byte"    ? 1
                          : word == "word"  ? 2
                          : word == "dword" ? 4
                          : word == "para"  ? 16
                                            : 256;
    } else if (word == "stack") {
      section.is_stack = true;
    } else if (!is_among(word, "public private common memory use16 readonly")) {
      throw Mistake{attribute->where,
                    fmt::format("'{}' is not an attribute of an 8086 segment", attribute->text)};
    }
  }
}

void Assembler::close_segment(const Directive& directive) {
  if (pass_.structure) return close_structure();
  if (pass_.open_sections.empty())
    return warn(Liberty::unopened, directive.word.where,
                "no segment is open, so this is passed over");
  check_closing_name(directive, object_.sections[pass_.open_sections.back()].name);
  pass_.open_sections.pop_back();
}

void Assembler::make_group(const Directive& directive) {
  const Word name = name_of(directive);
  const Definition* earlier = symbols_.find(name.text);
  std::optional<SectionId> leader;
  if (earlier != nullptr && earlier->kind == NameKind::segment)
    leader = std::get<Quantity>(earlier->value).section;
  for (const Expression& member : directive.operands) {
    const Quantity segment = quantity_of(value_of(member), member.where);
    if (!segment.is_known) continue;
    if (segment.kind != Quantity::Kind::paragraph)
      throw Mistake{member.where, "this is not a segment"};
    if (!leader) leader = segment.section;
    object_.sections[*segment.section].group = *leader;
  }
  if (leader) define(name, NameKind::segment, paragraph_of(*leader));
}

// The operands are registers and names by turns. emu8086 passes over all of it, so slips are
// common.
void Assembler::assume(const Directive& directive) {
  const Expressions& words = directive.operands;
  if (words.size() == 1 && lower_case(words[0].text) == "nothing") pass_.assumed = {};
  for (std::size_t i = 0; i + 1 < words.size(); i += 2) {
    const std::optional<Operand> reg = register_named(lower_case(words[i].text));
    if (!reg || !is<Segment>(*reg)) throw Mistake{words[i].where, "this is not a segment register"};
    std::optional<SectionId>& assumed = pass_.assumed[index_of(std::get<Segment>(*reg))];
    assumed.reset();
    if (lower_case(words[i + 1].text) == "seg" && i + 2 < words.size()) ++i;
    const Expression& name = words[i + 1];
    if (lower_case(name.text) == "nothing") continue;
    try {
      assumed = quantity_of(value_of(name), name.where).section;
    } catch (const Mistake&) {
      warn(Liberty::unknown_assume, name.where,
           fmt::format("there is no segment '{}', so nothing is assumed", name.text));
    }
  }
}

void Assembler::set_model(const Directive& directive) {
  const std::string model =
      directive.operands.empty() ? "" : lower_case(directive.operands[0].text);
  if (model.empty() || !is_among(model, "tiny small compact medium large huge")) {
    throw Mistake{model.empty() ? directive.word.where : directive.operands[0].where,
                  "the model must be TINY, SMALL, COMPACT, MEDIUM, LARGE or HUGE",
                  model == "flat" ? "FLAT is for 32-bit programs" : ""};
  }
  pass_.has_far_code = is_among(model, "medium large huge");
  pass_.has_far_data = is_among(model, "compact large huge");
  pass_.asks_to_be_flat = pass_.asks_to_be_flat || model == "tiny";
  pass_.has_segments = true;
  standard_section(DirectiveKind::code, directive.word.where);
}

void Assembler::open_standard_segment(const Directive& directive) {
  const Location where = directive.word.where;
  standard_section(DirectiveKind::code, where);
  const SectionId id = standard_section(directive.kind, where);
  pass_.has_segments = true;
  if (directive.kind != DirectiveKind::stack) pass_.open_sections = {id};
  if (directive.kind == DirectiveKind::far_data) return;
  for (const Segment segment : {Segment::ds, Segment::ss}) {
    if (!pass_.assumed[index_of(segment)])
      pass_.assumed[index_of(segment)] = standard_section(DirectiveKind::data, where);
  }
  if (directive.kind != DirectiveKind::stack || object_.is_flat) return;
  const std::int64_t bytes =
      directive.operands.empty() ? usual_stack_bytes : constant(directive.operands[0]);
  if (bytes < 0 || bytes > segment_size)
    throw Mistake{directive.operands[0].where, "a stack can hold at most 64 KB"};
  object_.sections[id].size = pass_.offsets[id] = static_cast<std::uint32_t>(bytes + bytes % 2);
}

void Assembler::set_origin(const Directive& directive) {
  if (directive.operands.size() != 1) throw Mistake{directive.word.where, "ORG takes one address"};
  const Location where = directive.operands[0].where;
  const Quantity origin = quantity_of(value_of(directive.operands[0]), where);
  if (!origin.is_known) return;
  if (origin.number == psp_size)
    (pass_.open_sections.empty() ? pass_.asks_to_be_flat : pass_.has_com_origin) = true;
  // Before a segment it can only say what kind of program this is.
  if (pass_.open_sections.empty() && pass_.has_segments && origin.number != psp_size)
    return warn(Liberty::no_segment, directive.word.where,
                "this is outside every segment, and is passed over");
  const Position position = here(where);
  if (origin.section && origin.section != position.section)
    throw Mistake{where, "this is in another segment"};
  const bool is_before_psp_end =
      object_.is_flat && position.section == object_.entry.section && origin.number < psp_size;
  if (is_before_psp_end)
    return warn(Liberty::low_origin, where,
                "DOS has its own data below 100h, so this is passed over");
  // A second ORG 100h, after data, would put the code on top of it.
  if (origin.number == psp_size && position.offset > psp_size && !origin.section)
    return warn(Liberty::low_origin, where,
                "there is something at 100h already, so this is passed over");
  move_to(origin.number, where);
}

// None for the usual one.
std::optional<Segment> Assembler::segment_for(const Quantity& place, Location where) {
  const Segment usual = usual_segment(place.registers);
  if (place.segment) return place.segment != usual ? place.segment : std::nullopt;
  if (!place.section || object_.is_flat) return std::nullopt;
  pass_.assumed[index_of(Segment::cs)] = here(where).section;
  for (const Segment segment : {usual, Segment::ds, Segment::ss, Segment::es, Segment::cs}) {
    const std::optional<SectionId> assumed = pass_.assumed[index_of(segment)];
    if (assumed && group_of(*assumed) == group_of(*place.section))
      return segment != usual ? std::optional(segment) : std::nullopt;
  }
  warn(Liberty::no_assume, where,
       fmt::format("no ASSUME names the segment '{}', so DS is taken to reach it",
                   object_.sections[*place.section].name));
  return usual != Segment::ds ? std::optional(Segment::ds) : std::nullopt;
}

}  // namespace tacit::x86::masm
