// Gives each section its place, and fills in the addresses.
#pragma once

#include "x86/object/object.h"

namespace tacit::x86 {

// Every address here counts from the start of the PSP.
struct Image {
  struct Placement {
    std::uint32_t start = 0;
    std::uint32_t frame = 0;  // where its segment register points
  };

  std::string bytes;      // from the end of the PSP
  std::uint32_t end = 0;  // with what has no bytes in the file
  IdVector<SectionId, Placement> placements;
  std::vector<std::uint32_t> relocations;  // words that hold a segment
  Position entry;
  std::optional<Position> stack_top;
  bool is_flat = false;

  std::uint32_t address_of(Position position) const {
    return placements[position.section].start + position.offset;
  }
  std::uint32_t offset_of(Position position) const {
    return address_of(position) - placements[position.section].frame;
  }
  // As an .EXE file has it, counted from the end of the PSP.
  std::uint16_t segment_of(Position position) const {
    return (placements[position.section].frame - psp_size) / paragraph_size;
  }
};

// Throws Failure if the sections of one segment take more than 64 KB, or all more than DOS has.
Image link(const Object& object);

}  // namespace tacit::x86
