#include "support/sources.h"

#include <algorithm>

namespace tacit {

const SourceFile& Sources::add_included(std::string name, std::string_view bytes) {
  const std::size_t earlier =
      files_.empty() ? 0 : files_.back().earlier_lines + files_.back().line_count();
  SourceFile& file = files_.emplace_back(std::move(name), bytes);
  file.earlier_lines = earlier;
  return file;
}

const SourceFile& Sources::add_given(std::string name, std::string_view bytes) {
  return *given_.emplace_back(&add_included(std::move(name), bytes));
}

std::vector<std::string> Sources::names() const {
  std::vector<std::string> all;
  for (const SourceFile& file : files_) all.push_back(file.name());
  return all;
}

const SourceFile& Sources::file_of(Line line) const {
  return *std::prev(std::partition_point(files_.begin(), files_.end(), [&](const SourceFile& file) {
    return file.earlier_lines < index_of(line);
  }));
}

std::string_view Sources::text_of(Line line) const {
  return file_of(line).text_of(static_cast<Line>(index_of(line) - file_of(line).earlier_lines));
}

std::string Sources::place_of(Line line) const {
  if (line == Line::none) return name();
  return file_of(line).name() + ':' + std::to_string(index_of(line) - file_of(line).earlier_lines);
}

std::string Sources::label_of(Line line) const {
  return &file_of(line) == &files_.front() ? std::to_string(index_of(line)) : place_of(line);
}

}  // namespace tacit
