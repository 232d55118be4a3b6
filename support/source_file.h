// A text that the user wrote, and places in it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/containers/id_vector.h"

namespace tacit {

// Lines count from 1. Code that comes from no line has `none`.
enum class Line : std::uint32_t { none };

// Locations and tokens point into the file, so it stays where it was made.
class SourceFile {
 public:
  SourceFile(std::string name, std::string_view bytes, Line first_line = Line{1});
  SourceFile(const SourceFile&) = delete;
  SourceFile& operator=(const SourceFile&) = delete;

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  // Some of its text, as the bytes that the file has for it. That of a file in UTF-16 stays UTF-8.
  std::string as_saved(std::string_view text) const;
  Line line_at(std::uint32_t offset) const;
  std::uint32_t start_of(Line line) const;
  std::string_view text_of(Line line) const;
  std::size_t line_count() const { return line_starts_.size(); }

  // In a program of several files, the lines of those that were read before this one.
  std::size_t earlier_lines = 0;

 private:
  std::string name_;
  const char* narrow_encoding_ = nullptr;  // if it is not UTF-8
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  std::size_t lines_before_;  // when the text is a part of something longer
};

// The bytes from `begin` up to `end`.
struct Location {
  const SourceFile* file = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  std::string_view text() const { return file->text().substr(begin, end - begin); }
  Line line() const { return file != nullptr ? file->line_at(begin) : Line::none; }
  // The same, counted through all the files of the program.
  Line program_line() const {
    return file != nullptr ? static_cast<Line>(file->earlier_lines + index_of(line())) : Line::none;
  }
  std::uint32_t column() const;  // in characters, from 1
  // The same, counted on from an earlier place, so that a whole line's tokens take linear time.
  std::uint32_t column_after(const Location& earlier, std::uint32_t its_column) const;
  Location just_after() const { return {file, end, end}; }
  // Macros and #include can put the tokens of one phrase out of order, or in two files.
  Location through(const Location& last) const {
    return last.file == file && last.end >= begin ? Location{file, begin, last.end} : *this;
  }
};

inline Location whole_of(const SourceFile& file) {
  return {&file, 0, static_cast<std::uint32_t>(file.text().size())};
}

}  // namespace tacit
