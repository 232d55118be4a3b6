#include "cli/output.h"

#include "cli/terminal.h"
#include "report/render.h"
#include "support/failure.h"
#include "support/files.h"

namespace tacit::cli {
namespace {

constexpr auto formats = std::to_array<Choice<Format>>({{"text", Format::text},
                                                        {"json", Format::json},
                                                        {"csv", Format::csv},
                                                        {"markdown", Format::markdown},
                                                        {"latex", Format::latex},
                                                        {"dot", Format::dot},
                                                        {"jff", Format::jflap}});
constexpr auto extensions = std::to_array<Choice<Format>>({{".json", Format::json},
                                                           {".csv", Format::csv},
                                                           {".md", Format::markdown},
                                                           {".markdown", Format::markdown},
                                                           {".tex", Format::latex},
                                                           {".dot", Format::dot},
                                                           {".gv", Format::dot},
                                                           {".jff", Format::jflap}});

Format format_of(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".html" || extension == ".svg" || extension == ".xlsx" || extension == ".pdf")
    throw Failure(extension + " files are not written; --help lists the formats");
  for (const auto& [name, format] : extensions) {
    if (name == extension) return format;
  }
  return Format::text;
}

}  // namespace

std::vector<Option> with_output_options(std::vector<Option> own) {
  own.push_back({"output,o", "OUT", "where to write; its extension gives the format"});
  own.push_back({"format", "FORMAT", "text (the default), json, csv, markdown, latex or dot"});
  return own;
}

Output::Output(const Arguments& arguments, Format last)
    : path_(arguments.value("output").value_or("-")), inputs_(arguments.operands) {
  const std::optional<Format> given = arguments.choice("format", formats);
  format_ = given ? *given : format_of(path_);
  if (format_ > last) throw Failure("this result cannot be written in that format");
  for (const char* option : {"tokens", "source", "table", "goto"}) {
    if (const std::optional<std::string> path = arguments.value(option)) inputs_.push_back(*path);
  }
}

void Output::write_text(const std::string& text) const { write_result(path_, text, inputs_); }

void Output::write(const report::Data& data) const { write_text(report::as_json(data)); }

void Output::write(const report::Document& document, const report::Data& data) const {
  format_ == Format::json ? write(data) : write(document);
}

void Output::write(const report::Document& document) const {
  switch (format_) {
    case Format::csv: return write_text(report::as_csv(document));
    case Format::markdown: return write_text(report::as_markdown(document));
    case Format::latex: return write_text(report::as_latex(document));
    case Format::dot: return write_text(report::as_dot(document));
    default: return write_text(report::as_text(document));
  }
}

}  // namespace tacit::cli
