#include "driver/inspect/listing.h"

#include <fmt/core.h>

#include <algorithm>

#include "driver/inspect/texts.h"
#include "support/text.h"

namespace tacit::driver {
namespace {

using Pieces = std::span<const Executable::Piece>;

constexpr std::size_t bytes_in_a_row = 6;
constexpr std::size_t most_rows_of_data = 8;

// "4/16" for a branch, not taken and taken, and "8+4n" where a count adds to them.
std::string clocks_text(const x86::Decoded& decoded) {
  const unsigned each = decoded.form->clocks.each;
  const bool repeats = is_string_instruction(*decoded.form);
  if (each == 0 || (repeats && decoded.instruction.prefix == x86::Prefix::none))
    return std::to_string(decoded.clocks);
  return repeats || decoded.form->second == x86::Slot::cl
             ? fmt::format("{}+{}n", decoded.clocks, each)
             : fmt::format("{}/{}", decoded.clocks, decoded.clocks + each);
}

class Lister {
 public:
  Lister(const Executable& executable, const Sources& sources)
      : executable_(executable), sources_(sources) {}

  std::string run() {
    add_row("Line", "Offset", "Bytes", "Clocks", "Source");
    for (Pieces rest = executable_.pieces; !rest.empty();) {
      const auto end = std::find_if(rest.begin(), rest.end(), [&](const Executable::Piece& piece) {
        return piece.line != rest.front().line;
      });
      add_line({rest.begin(), end});
      rest = {end, rest.end()};
    }
    const SourceFile& file = *sources_.given().front();
    add_bare_lines_before(
        static_cast<Line>(file.line_count() + (file.text().ends_with('\n') ? 0 : 1)));
    add_names();
    return std::move(text_);
  }

 private:
  struct Row {
    std::uint16_t offset;
    std::string_view bytes;
    std::string clocks;
    std::string instruction;
  };

  void add_row(std::string_view line, std::string_view offset, std::string_view bytes,
               std::string_view clocks, std::string_view source) {
    text_ += fmt::format("{:>5}  {:<6}  {:<20}  {:>6}  {}", line, offset, bytes, clocks, source);
    text_.erase(text_.find_last_not_of(' ') + 1).push_back('\n');
  }

  void add_row(Line line, const Row& row, std::string_view source) {
    add_row(line != Line::none ? sources_.label_of(line) : "", fmt::format("{:04X}", row.offset),
            bytes_text(row.bytes), row.clocks, source);
  }

  // Assembly is shown whole. Of a compiled program only the lines that have code are.
  void add_bare_lines_before(Line line) {
    if (executable_.map.is_compiled() ||
        index_of(line) > sources_.given().front()->line_count() + 1)
      return;
    for (; next_line_ < index_of(line); ++next_line_)
      add_row(std::to_string(next_line_), "", "", "", sources_.text_of(Line(next_line_)));
    next_line_ = std::max(next_line_, index_of(line) + 1);
  }

  std::vector<Row> rows_of(Pieces pieces) const {
    std::vector<Row> rows;
    std::uint32_t done = 0;  // a prefix is a piece of its own, and is decoded with the next
    for (const Executable::Piece& piece : pieces) {
      const auto& [address, size, line, is_code] = piece;
      if (address.linear() < done) continue;
      const std::string_view bytes = executable_.bytes_from(address);
      if (const auto decoded = executable_.instruction_in(piece)) {
        rows.push_back({address.offset, bytes.substr(0, decoded->length), clocks_text(*decoded),
                        instruction_text(*decoded, executable_, address.segment)});
        done = decoded->length > size ? address.linear() + decoded->length : 0;
        continue;
      }
      for (std::size_t at = 0; at < std::min<std::size_t>(size, most_rows_of_data * bytes_in_a_row);
           at += bytes_in_a_row)
        rows.push_back({std::uint16_t(address.offset + at),
                        bytes.substr(at, std::min<std::size_t>(bytes_in_a_row, size - at))});
      if (size > most_rows_of_data * bytes_in_a_row)
        rows.back().instruction = fmt::format("and so on, {} bytes in all", size);
    }
    return rows;
  }

  void add_line(Pieces pieces) {
    const Line line = pieces.front().line;
    const std::vector<Row> rows = rows_of(pieces);
    const bool is_itself = line != Line::none && !executable_.map.is_compiled() && !rows.empty() &&
                           (rows.size() == 1 || (pieces.size() == 1 && !pieces.front().is_code));
    if (line != Line::none) add_bare_lines_before(line);
    if (is_itself) {
      add_row(line, rows.front(), sources_.text_of(line));
    } else if (line != Line::none) {
      add_row(sources_.label_of(line), "", "", "", sources_.text_of(line));
    }
    for (const Row& row : std::span(rows).subspan(is_itself ? 1 : 0))
      add_row(Line::none, row, "        " + row.instruction);
  }

  void add_names() {
    std::map<std::string, std::string> rows;
    const auto add = [&](const std::string& name, std::string_view kind, std::int64_t value,
                         const std::string& size = "") {
      if (name == top_level_name) return;
      const std::string digits = value >= INT16_MIN && value <= UINT16_MAX
                                     ? fmt::format("{:04X}", std::uint16_t(value))
                                     : fmt::format("{:X}", value);
      rows[lower_case(name) + ' ' + digits] =
          std::string(trimmed(fmt::format("{:<31}  {:<9}  {:<6}  {}", name, kind, digits, size))) +
          '\n';
    };
    for (const Executable::Variable& variable : executable_.variables)
      add(variable.name, "variable", variable.address.offset, counted(variable.bytes, "byte"));
    for (const auto& entry : executable_.procedures)
      add(entry.second.name, "procedure", entry.second.address.offset);
    for (const auto& [name, address] : executable_.labels) add(name, "label", address.offset);
    for (const auto& [name, value] : executable_.constants) add(name, "constant", value);
    text_ += fmt::format("\n{:<31}  {:<9}  {:<6}  {}\n", "Symbol", "Kind", "Value", "Size");
    for (const auto& entry : rows) text_ += entry.second;
  }

  const Executable& executable_;
  const Sources& sources_;
  std::size_t next_line_ = 1;
  std::string text_;
};

}  // namespace

std::string listing_of(const Executable& executable, const Sources& sources) {
  return Lister(executable, sources).run();
}

}  // namespace tacit::driver
