#include "x86/object/link.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "support/failure.h"

namespace tacit::x86 {
namespace {

constexpr std::uint32_t largest_program = 576 * 1024;

// As LINK has them: in the order of the source, but with those of one class together.
std::vector<SectionId> order_of(const Object& object) {
  std::vector<SectionId> order;
  std::map<std::string_view, std::size_t> ranks;
  for (const SectionId id : object.sections.ids()) {
    if (object.sections[id].fixed_segment) continue;
    order.push_back(id);
    ranks.try_emplace(object.sections[id].class_name, ranks.size() + 1);
  }
  const auto rank_of = [&](SectionId id) {
    return object.is_flat && id == object.entry.section ? 0 : ranks[object.sections[id].class_name];
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](SectionId a, SectionId b) { return rank_of(a) < rank_of(b); });
  return order;
}

void place_sections(const Object& object, Image& image) {
  std::map<SectionId, std::uint32_t> frames;  // by group
  image.end = object.is_flat ? 0 : psp_size;
  for (const SectionId id : order_of(object)) {
    const Section& section = object.sections[id];
    const std::uint32_t start =
        (image.end + section.alignment - 1) / section.alignment * section.alignment;
    const std::uint32_t frame = frames
                                    .try_emplace(object.is_flat ? SectionId{} : section.group,
                                                 start - start % paragraph_size)
                                    .first->second;
    image.placements[id] = {start, frame};
    image.end = start + section.size;
    if (image.end > largest_program) throw Failure("the program takes more than 576 KB");
    if (image.end - frame > segment_size && !section.is_stack)
      throw Failure(fmt::format("the segment that holds '{}' takes more than 64 KB", section.name));
    if (section.is_stack && !object.is_flat) image.stack_top = {id, section.size};
    if (section.bytes.empty()) continue;
    image.bytes.resize(start);
    image.bytes += section.bytes;
  }
}

void add_to_word(std::string& bytes, std::uint32_t at, std::uint32_t addend) {
  const std::uint32_t sum = std::uint8_t(bytes[at]) + (std::uint8_t(bytes[at + 1]) << 8) + addend;
  bytes[at] = static_cast<char>(sum);
  bytes[at + 1] = static_cast<char>(sum >> 8);
}

void apply(const Fixup& fixup, std::uint32_t at, const Object& object, Image& image) {
  const Position target = match(
      fixup.target, [&](SymbolId symbol) { return object.symbols[symbol]; },
      [&](LabelId label) { return object.labels[label]; });
  const std::optional<std::uint16_t> fixed = object.sections[target.section].fixed_segment;
  switch (fixup.kind) {
    case Fixup::Kind::offset: return add_to_word(image.bytes, at, image.offset_of(target));
    case Fixup::Kind::low_byte:
      image.bytes[at] = static_cast<char>(image.bytes[at] + image.offset_of(target));
      return;
    case Fixup::Kind::segment:
      if (!fixed) image.relocations.push_back(at);
      return add_to_word(image.bytes, at, fixed.value_or(image.segment_of(target)));
    case Fixup::Kind::relative16:
      return add_to_word(image.bytes, at, image.address_of(target) - (at + 2));
    case Fixup::Kind::relative8: break;
  }
  const auto distance = static_cast<std::int32_t>(image.address_of(target) - (at + 1));
  if (distance < INT8_MIN || distance > INT8_MAX)
    throw std::logic_error("a short jump does not reach");
  image.bytes[at] = static_cast<char>(distance);
}

}  // namespace

Image link(const Object& object) {
  Image image{.entry = object.entry, .is_flat = object.is_flat};
  image.placements.resize(object.sections.size());
  place_sections(object, image);
  for (const auto& [section, fixup] : object.fixups) {
    if (!object.sections[section].fixed_segment)
      apply(fixup, image.address_of({section, fixup.position}), object, image);
  }
  image.bytes.erase(0, psp_size);
  return image;
}

}  // namespace tacit::x86
