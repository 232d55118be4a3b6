// Where a lab's result goes, and in what format.
#pragma once

#include "cli/command_line.h"
#include "report/data.h"
#include "report/document.h"

namespace tacit::cli {

enum class Format : std::uint8_t { text, json, csv, markdown, latex, html, dot, svg, jflap };

// A command's own options, then -o and --format.
std::vector<Option> with_output_options(std::vector<Option> own);

class Output {
 public:
  // Only some commands can write the formats after SVG.
  explicit Output(const Arguments& arguments, Format last = Format::svg);
  Format format() const { return format_; }
  bool is_graph_alone() const { return format_ == Format::dot || format_ == Format::svg; }
  bool is_standard() const { return path_ == "-"; }

  void write(const report::Document& document) const;
  void write(const report::Data& data) const;
  // Whichever the format calls for.
  void write(const report::Document& document, const report::Data& data) const;
  void write_text(const std::string& text) const;

 private:
  std::string path_;
  Format format_;
  std::vector<std::string> inputs_;
  std::string command_;
  std::string subject_;
};

}  // namespace tacit::cli
