// A program as sections of bytes, before it is known where they lie: what an assembler hands to a
// linker.
#pragma once

#include "support/containers/id_vector.h"
#include "x86/encoder.h"

namespace tacit::x86 {

constexpr std::uint32_t segment_size = 0x10000;
constexpr std::uint16_t paragraph_size = 16;
constexpr std::uint16_t psp_size = 0x100;  // of what DOS puts before a program

enum class SectionId : std::uint32_t {};

struct Position {
  SectionId section{};
  std::uint32_t offset = 0;
  bool operator==(const Position&) const = default;
};

struct Section {
  std::string name;
  std::string class_name;  // the sections of a class lie together
  std::uint32_t alignment = paragraph_size;
  SectionId group{};  // any one of those that share a segment register with it, or itself
  bool is_stack = false;
  std::optional<std::uint16_t> fixed_segment;  // for SEGMENT AT, which is no part of the program
  std::string bytes;
  std::uint32_t size = 0;  // the rest has no bytes in the file
};

// What one statement has put into a section.
struct Piece {
  Position start;
  std::uint32_t size;
  Line line;
  bool is_code;
};

struct Object {
  IdVector<SectionId, Section> sections;
  IdVector<SymbolId, Position> symbols{1};
  IdVector<LabelId, Position> labels;
  std::vector<std::pair<SectionId, Fixup>> fixups;
  std::vector<Piece> pieces;  // the line table
  Position entry;
  // As in a .COM file, all sections share one segment with the PSP, and the first leaves room for
  // it.
  bool is_flat = false;

  SectionId add_section(Section section);
  // Both move `at` on.
  void put(const Code& code, Position& at, Line line, bool is_code);
  void reserve(std::uint32_t bytes, Position& at);
};

}  // namespace tacit::x86
