// All the text of one program: its files, what they include, and what its macros make. Trees and
// diagnostics point into it. Code knows its place by one Line, which counts through all the files.
#pragma once

#include <deque>

#include "support/source_file.h"

namespace tacit {

class Sources {
 public:
  Sources() = default;
  Sources(std::string name, std::string_view bytes) { add_given(std::move(name), bytes); }

  const SourceFile& add_given(std::string name, std::string_view bytes);
  const SourceFile& add_included(std::string name, std::string_view bytes);
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

  const std::vector<const SourceFile*>& given() const { return given_; }
  const std::deque<SourceFile>& all() const { return files_; }
  const std::string& name() const { return files_.front().name(); }
  std::vector<std::string> names() const;

  std::string_view text_of(Line line) const;
  std::string place_of(Line line) const;  // "main.c:12", or for no line the first file's name
  std::string label_of(Line line) const;  // the same, but just "12" in the first file

  const SourceFile& file_of(Line line) const;

 private:
  std::deque<SourceFile> files_;
  std::vector<const SourceFile*> given_;
  std::deque<std::string> kept_;
};

}  // namespace tacit
