#include "x86/object/object.h"

#include <algorithm>

namespace tacit::x86 {

SectionId Object::add_section(Section section) {
  section.group = static_cast<SectionId>(sections.size());
  return sections.add(std::move(section));
}

void Object::put(const Code& code, Position& at, Line line, bool is_code) {
  const auto size = static_cast<std::uint32_t>(code.bytes.size());
  if (size == 0) return;
  std::string& bytes = sections[at.section].bytes;
  bytes.resize(std::max<std::size_t>(bytes.size(), at.offset + size));
  bytes.replace(at.offset, size, code.bytes);
  for (const Fixup& fixup : code.fixups)
    fixups.emplace_back(at.section, Fixup{fixup.kind, at.offset + fixup.position, fixup.target});
  pieces.push_back({at, size, line, is_code});
  reserve(size, at);
}

void Object::reserve(std::uint32_t bytes, Position& at) {
  at.offset += bytes;
  sections[at.section].size = std::max(sections[at.section].size, at.offset);
}

}  // namespace tacit::x86
