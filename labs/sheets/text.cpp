// Tables in plain text: separated, in Markdown, aligned with spaces, or listed a cell a line.
#include <algorithm>
#include <map>

#include "labs/sheets/sheet.h"
#include "report/render.h"
#include "support/encoding.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
using Cells = std::vector<std::string>;

// A quote opens a quoted cell only if one closes it, since a header may hold a bare " as a
// terminal.
std::size_t quoted_end(std::string_view line, std::size_t at, char separator) {
  if (!line.substr(at).starts_with('"')) return nowhere;
  for (std::size_t close = line.find('"', at + 1); close != nowhere;
       close = line.find('"', close + 2)) {
    if (close + 1 == line.size() || line[close + 1] == separator) return close + 1;
    if (line[close + 1] != '"') break;
  }
  return nowhere;
}

Cells separated(std::string_view line, char separator) {
  Cells cells;
  for (std::size_t at = 0; at <= line.size();) {
    while (line.substr(at).starts_with(" \"")) ++at;
    const std::size_t close = quoted_end(line, at, separator);
    const std::size_t end =
        close != nowhere ? close : std::min(line.find(separator, at), line.size());
    std::string cell;
    for (std::size_t i = at + 1; close != nowhere && i + 1 < close; i += line[i] == '"' ? 2 : 1)
      cell += line[i];
    cells.push_back(report::unguarded_cell(
        close != nowhere ? cell : std::string(trimmed(line.substr(at, end - at)))));
    at = end + 1;
  }
  return cells;
}

Cells between_bars(std::string_view line) {
  Cells cells(1);
  line = trimmed(line);
  for (std::size_t at = line.starts_with('|') ? 1 : 0; at < line.size(); ++at) {
    if (line[at] == '|') {
      cells.emplace_back();
    } else {
      cells.back() += line[line[at] == '\\' && at + 1 < line.size() ? ++at : at];
    }
  }
  for (std::string& cell : cells) {
    std::string_view text = trimmed(cell);
    for (const std::string_view mark : {"**", "`"}) {
      if (text.size() > 2 * mark.size() && text.starts_with(mark) && text.ends_with(mark)) {
        text = text.substr(mark.size(), text.size() - 2 * mark.size());
      }
    }
    cell = std::string(text);
  }
  return cells;
}

bool is_ruling(std::string_view line) {
  return line.find_first_not_of("-=+|: \t") == nowhere &&
         (line.find("--") != nowhere || line.find("==") != nowhere || line.find(":-") != nowhere);
}

struct Word {
  std::size_t begin;  // in characters
  std::size_t end;
  std::string text;
};

std::vector<Word> words_in(std::string_view line) {
  std::vector<Word> words;
  std::size_t column = 0;
  for (const char c : line) {
    if (c != ' ' && c != '\t') {
      if (words.empty() || words.back().end != column) words.push_back({column, column});
      words.back().text += c;
      words.back().end += continues_character(c) ? 0 : 1;
    }
    column += c == '\t' ? 8 - column % 8 : continues_character(c) ? 0 : 1;
  }
  return words;
}

// A rule is one entry, however its column is aligned. It ends at a wider gap, or at the next rule.
std::vector<Word> with_rules_joined(const std::vector<Word>& words) {
  const auto is_arrow = [&](std::size_t i) {
    return i < words.size() && (words[i].text == "->" || words[i].text == "→");
  };
  std::vector<Word> joined;
  bool is_in_rule = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    is_in_rule = i > 0 && words[i - 1].end + 1 == words[i].begin &&
                 (is_arrow(i) || (is_in_rule && !is_arrow(i + 1) && words[i].text != "|"));
    if (!is_in_rule) {
      joined.push_back(words[i]);
      continue;
    }
    joined.back().text += ' ' + words[i].text;
    joined.back().end = words[i].end;
  }
  return joined;
}

// A word is in the column that it starts with, or that of the word just before it, or the nearest.
Cells under(const std::vector<Word>& header, const std::vector<Word>& words) {
  Cells cells(header.size());
  std::size_t column = 0;
  for (const Word& word : words) {
    const auto distance = [&](const Word& title) {
      if (title.begin == word.begin || (title.end == word.end && word.text.find(' ') != nowhere))
        return std::size_t{0};
      return 1 + std::max(title.begin + title.end, word.begin + word.end) -
             std::min(title.begin + title.end, word.begin + word.end);
    };
    const auto nearest =
        std::min_element(header.begin(), header.end(),
                         [&](const Word& a, const Word& b) { return distance(a) < distance(b); });
    const bool goes_on =
        &word != &words.front() && (&word - 1)->end + 1 == word.begin && (&word - 1)->text != "|";
    if (!goes_on || distance(*nearest) <= 1) column = nearest - header.begin();
    if (word.text != "|" || goes_on)
      cells[column] += (cells[column].empty() ? "" : " ") + word.text;
  }
  return cells;
}

// In each block, the first line with several words gives the columns, after `skipped` such lines.
Reading aligned(const std::vector<std::string_view>& lines, std::size_t skipped,
                const GoesOn& goes_on) {
  Reading reading;
  std::vector<Word> header;
  std::size_t seen = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (is_ruling(lines[i])) continue;
    const std::vector<Word> words = words_in(lines[i]);
    if (words.empty()) {
      Cells next;
      for (const Word& word : words_in(i + 1 < lines.size() ? lines[i + 1] : ""))
        next.push_back(word.text);
      if (!header.empty() && (next.empty() || goes_on(next))) continue;
      header.clear();
      seen = 0;
    } else if (header.empty() && (words.back().text.ends_with("able:") || seen++ < skipped)) {
      continue;
    } else if (header.empty()) {
      header = words;
      if (header.front().begin > 1) header.insert(header.begin(), {0, 1});
    }
    add_row(reading, i + 1, under(header, with_rules_joined(words)));
  }
  return reading;
}

// M[A, a] = ..., ACTION[0, a] = ... or GOTO(0, A) = ...
Reading listed(const std::vector<std::string_view>& lines) {
  Block block{{1, {""}}};
  std::map<std::string, std::size_t> rows;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trimmed(lines[i]);
    const std::size_t open = line.find_first_of("[(");
    const std::size_t comma = line.find(',', open);
    if (comma == nowhere || open > 8) continue;
    const std::size_t close =
        line.find(line[open] == '[' ? ']' : ')', line.find_first_not_of(' ', comma + 1) + 1);
    const std::size_t sign = line.find_first_not_of(' ', close + 1);
    if (close == nowhere || close < comma || sign == nowhere ||
        (line[sign] != '=' && line[sign] != ':'))
      continue;
    const std::string row(trimmed(line.substr(open + 1, comma - open - 1)));
    const std::string title(trimmed(line.substr(comma + 1, close - comma - 1)));
    if (rows.emplace(row, block.size()).second) block.push_back({i + 1, {row}});
    Cells& header = block.front().cells;
    const std::size_t column = std::find(header.begin() + 1, header.end(), title) - header.begin();
    if (column == header.size()) header.push_back(title);
    Cells& cells = block[rows[row]].cells;
    cells.resize(std::max(cells.size(), column + 1));
    cells[column].append(cells[column].empty() ? "" : " / ").append(trimmed(line.substr(sign + 1)));
  }
  return {block};
}

// Lines that are drawn become bars and dashes. Some programs part all cells with two tabs.
std::string plain_text(std::string_view text) {
  std::string plain;
  bool has_lone_tab = false;
  for (std::string_view rest = text; !rest.empty();) {
    const bool is_doubled = rest.starts_with("\t\t");
    rest.remove_prefix(is_doubled ? 1 : 0);
    const char32_t c = take_character(rest);
    has_lone_tab = has_lone_tab || (c == '\t' && !is_doubled);
    plain += is_doubled                            ? "\t\t"
             : c == U'│' || c == U'┃' || c == U'║' ? "|"
             : c >= U'─' && c <= U'╿'              ? "-"
                                                   : utf8_of(c);
  }
  for (std::size_t at = 0; !has_lone_tab && (at = plain.find('\t', at)) != nowhere; ++at)
    plain.erase(at, 1);
  return plain;
}

// A quoted cell may hold a line end, which parts its entries. The line that it joins is skipped.
std::string joined_line(const std::vector<std::string_view>& lines, std::size_t& at,
                        char separator) {
  constexpr std::size_t most_lines = 8;
  const std::size_t open = lines[at].rfind('"');
  const bool opens_cell = open != nowhere && (open == 0 || lines[at][open - 1] == separator) &&
                          lines[at].find(separator, open) == nowhere;
  std::string line(lines[at]);
  for (std::size_t next = at + 1; opens_cell && next < std::min(lines.size(), at + most_lines);
       ++next) {
    line.append(" / ").append(lines[next]);
    if (quoted_end(line, open, separator) == nowhere) continue;
    at = next;
    std::vector<std::string_view> rest{line};
    rest.insert(rest.end(), lines.begin() + std::ptrdiff_t(at) + 1,
                lines.begin() + std::ptrdiff_t(std::min(lines.size(), at + most_lines)));
    std::size_t more = 0;
    line = joined_line(rest, more, separator);
    at += more;
    return line;
  }
  return std::string(lines[at]);
}

}  // namespace

std::vector<Reading> read_text(std::string_view text, const GoesOn& goes_on) {
  const std::string plain = plain_text(text);
  const std::vector<std::string_view> lines = split(plain, '\n');
  std::vector<Reading> readings;
  for (const char separator : {',', ';', '\t', '|'}) {
    Reading& reading = readings.emplace_back();
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const std::size_t number = i + 1;
      if (is_ruling(lines[i])) continue;
      add_row(reading, number,
              separator == '|' ? between_bars(lines[i])
                               : separated(joined_line(lines, i, separator), separator));
    }
  }
  for (const std::size_t skipped : {0, 1, 2}) readings.push_back(aligned(lines, skipped, goes_on));
  readings.push_back(listed(lines));
  return readings;
}

}  // namespace tacit::labs
