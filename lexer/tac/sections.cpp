// A compiler's listing often has titles, and a symbol table, assembly or a log after it. Titles and
// rulings cut the file into sections, and those that read as code are the program.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "lexer/scanners.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

constexpr std::string_view decoration = "-=*_~+ \t";

struct Section {
  Location title;  // with no file, if it has none
  Location text;
};

bool is_ruling(std::string_view line) {
  return line.size() >= 3 && line.find_first_not_of(decoration) == std::string_view::npos;
}

// "Three address code:", or "--- Code ---". Above all the code, it needs no marks.
bool is_title(std::string_view line, bool is_first) {
  const bool is_decorated = line.size() > 3 && is_ruling(line.substr(0, 3));
  const std::size_t start = line.find_first_not_of(decoration);
  if (start == std::string_view::npos) return false;
  const std::string_view inner = line.substr(start, line.find_last_not_of(decoration) + 1 - start);
  const std::vector<std::string_view> words = split(inner, ' ');
  const auto is_prose = [](unsigned char c) {
    return std::isalnum(c) != 0 || c >= 0x80 ||
           std::string_view(" -():").find(char(c)) != std::string_view::npos;
  };
  if (std::isalpha(static_cast<unsigned char>(inner[0])) == 0 ||
      !std::all_of(inner.begin(), inner.end(), is_prose))
    return false;
  if (is_decorated) return true;
  const bool has_marks = inner.ends_with(':') || (is_first && words.size() > 2);
  return has_marks && words.size() > 1 && !is_tac_keyword(lower_case(words.front())) &&
         inner.find(':') >= inner.size() - 1;
}

std::set<Line> lines_with_errors(Location text) {
  Diagnostics diagnostics;
  parse_tac({&text, 1}, diagnostics);
  std::set<Line> lines;
  for (const Diagnostic& entry : diagnostics.all()) {
    if (entry.severity == Severity::error) lines.insert(entry.where.line());
  }
  return lines;
}

// A heading such as `FUNCTION main :` or `f(a):` is code.
bool is_code(Location line) {
  const std::string_view text = line.text();
  const bool has_parameters = text.find('(') < text.find(' ');
  return has_parameters || lines_with_errors(line).empty();
}

std::vector<Section> sections_of(const SourceFile& file) {
  std::vector<Section> sections{{{}, {&file}}};
  bool is_in_comment = false;
  for (const std::string_view whole : split(file.text(), '\n')) {
    const std::string_view line = trimmed(whole);
    if (line.empty()) continue;
    const auto begin = std::uint32_t(line.data() - file.text().data());
    const Location where{&file, begin, begin + std::uint32_t(line.size())};
    Section& open = sections.back();
    const bool is_empty = open.text.text().empty();
    const bool is_mark = !is_in_comment && (is_ruling(line) || line.starts_with("```"));
    if (!is_in_comment && !is_mark && is_title(line, is_empty && sections.size() <= 2) &&
        !is_code(where)) {
      sections.push_back({where, {&file}});
    } else if (is_mark) {
      if (!is_empty) sections.push_back({{}, {&file}});
    } else {
      open.text = is_empty ? where : open.text.through(where);
    }
    const std::size_t opener = line.rfind("/*");
    const std::size_t closer = line.rfind("*/");
    if (opener != closer)
      is_in_comment =
          closer == std::string_view::npos || (opener != std::string_view::npos && opener > closer);
  }
  return sections;
}

std::size_t line_count(Location text) {
  const std::vector<std::string_view> lines = split(text.text(), '\n');
  return std::count_if(lines.begin(), lines.end(),
                       [](std::string_view line) { return !trimmed(line).empty(); });
}

// A compiler may go straight on from its last EndFunc to assembly.
void split_after_last_function(std::vector<Section>& sections) {
  constexpr std::size_t shortest_tail = 10;  // in lines
  const Location whole = sections.back().text;
  const std::size_t last_end = whole.text().rfind("EndFunc ;");
  const std::size_t cut =
      last_end == std::string_view::npos ? last_end : whole.text().find('\n', last_end);
  if (cut == std::string_view::npos) return;
  const Location tail{whole.file, whole.begin + std::uint32_t(cut) + 1, whole.end};
  if (line_count(tail) < shortest_tail || 2 * lines_with_errors(tail).size() <= line_count(tail))
    return;
  sections.back().text.end = tail.begin - 1;
  sections.push_back({{}, tail});
}

// "After optimisation" heads the same program over again.
bool repeats_the_program(Location title) {
  const std::string text = title.file != nullptr ? lower_case(title.text()) : "";
  const std::vector<std::string_view> stems = split("optimi after quad tripl", ' ');
  return std::any_of(stems.begin(), stems.end(),
                     [&](std::string_view stem) { return text.find(stem) != std::string::npos; });
}

}  // namespace

std::vector<Location> code_sections(const SourceFile& file, Diagnostics& diagnostics) {
  std::vector<Section> sections = sections_of(file);
  split_after_last_function(sections);
  if (sections.size() == 1 && trimmed(file.text()) == sections.front().text.text())
    return {whole_of(file)};
  std::vector<Location> code;
  std::vector<Location> all;
  Diagnostics notes;
  for (const auto& [title, text] : sections) {
    if (title.file != nullptr) notes.note(title, "this title is passed over");
    if (text.text().empty()) continue;
    all.push_back(text);
    const std::string lines =
        fmt::format("lines {} to {}", index_of(text.line()), index_of(text.just_after().line()));
    if (2 * lines_with_errors(text).size() > line_count(text)) {
      notes.warning(text, lines + " are not three-address code, and are passed over");
    } else if (!code.empty() && repeats_the_program(title)) {
      notes.warning(text, lines + " are taken as a second listing, and are passed over");
    } else {
      code.push_back(text);
    }
  }
  if (code.empty() && !all.empty()) return all;  // for the errors to be shown
  diagnostics.add_all(notes);
  return code.empty() ? std::vector{Location{&file}} : code;
}

}  // namespace tacit::lexer
