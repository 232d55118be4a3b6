// A transition table: a column for each symbol and a row for each state. Its cells may be parted by
// bars, semicolons, commas, tabs or spaces, and the first way that gives a sound table is taken.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "labs/automata/written.h"
#include "report/render.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

constexpr std::size_t most_titles = 3;
constexpr std::string_view corners = " state states δ q";

// Without the quotes of CSV, or the backslashes and bold of Markdown.
Piece unescaped(Piece cell, char separator) {
  std::string& text = cell.text;
  const auto drop_each = [&](char mark) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos; ++at)
      text.erase(at, 1);
  };
  if (separator == '|') {
    if (text.size() > 4 && text.starts_with("**") && text.ends_with("**"))
      text = text.substr(2, text.size() - 4);
    drop_each('\\');
  } else if (separator != ' ') {
    if (text.size() > 1 && text.starts_with('"') && text.ends_with('"')) {
      text = text.substr(1, text.size() - 2);
      drop_each('"');
    }
    text = report::unguarded_cell(text);
  }
  return cell;
}

Pieces cells_of(const Piece& line, char separator) {
  // An empty corner is all in the blanks before the line.
  const bool follows_tab = separator == '\t' && line.where.begin > 0 &&
                           line.where.file->text()[line.where.begin - 1] == '\t';
  Pieces cells(follows_tab ? 1 : 0, line.part(0, 0));
  for (Piece& cell : line.cut(separator)) cells.push_back(unescaped(std::move(cell), separator));
  if (separator == '|' && line.text.starts_with('|')) cells.erase(cells.begin());
  if (separator == ' ') std::erase_if(cells, [](const Piece& cell) { return cell.text == "|"; });
  // A mark may stand apart from its state.
  for (int round = 0; round < 2 && separator == ' ' && cells.size() > 1; ++round) {
    if (!is_among_in_any_case(cells[0].text, "-> --> => → ⟶ ⇒ > * ∗ ->* *-> →* *→ <-> ↔ <- ←"))
      break;
    cells[1] = {cells[0].text + cells[1].text, cells[0].where.through(cells[1].where)};
    cells.erase(cells.begin());
  }
  while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  return cells;
}

// Where a row of spaced cells has too few, each goes under the nearest heading.
Pieces aligned(const Pieces& row, const Pieces& header) {
  Pieces cells(header.size(), row.front().part(0, 0));
  for (const Piece& cell : std::span(row).subspan(1)) {
    const auto distance = [&](const Piece& title) {
      return std::abs(std::int64_t{title.where.column()} - cell.where.column());
    };
    const auto nearest =
        std::min_element(header.begin() + 1, header.end(),
                         [&](const Piece& a, const Piece& b) { return distance(a) < distance(b); });
    Piece& place = cells[nearest - header.begin()];
    if (distance(*nearest) > 2 || !place.text.empty())
      throw Mistake{cell.where, "it is not clear which column this is in",
                    "write - in each empty cell"};
    place = cell;
  }
  return cells;
}

// A state that is named after a set may be spelt with other blanks, or in another order.
std::string key_of(const std::string& name) {
  const bool is_set =
      name.starts_with('{') || name.starts_with('[') || name.find(',') != std::string::npos;
  std::vector<std::string> members;
  for (const Piece& member : is_set ? Piece{name}.names() : Pieces())
    members.push_back(member.text);
  std::sort(members.begin(), members.end());
  return members.empty() ? name : '{' + joined(members, ",") + '}';
}

// "x=0" and "Next state for input 0" head the column of 0.
Piece letter_in(const Piece& title) {
  const std::string lower = lower_case(title.text);
  const bool is_phrase = lower.find("input ") != std::string::npos || lower.starts_with("on ") ||
                         lower.starts_with("x=") || lower.starts_with("x = ");
  return (is_phrase && !lower.starts_with('"') ? title.part(lower.find_last_of(" =") + 1) : title)
      .name();
}

bool says_final(const Piece& title) {
  return !title.was_quoted &&
         is_among_in_any_case(title.text, "final final? accept accept? accepting accepting?");
}

// The labels of the rows, by their keys.
Pieces targets_in(const Piece& cell, const std::map<std::string, std::string>& labels) {
  const Piece whole = cell.name();
  if (const auto label = labels.find(whole.was_quoted ? whole.text : key_of(whole.text));
      label != labels.end())
    return {{label->second, cell.where}};
  Pieces targets = cell.text == "-1" ? Pieces() : cell.names();
  Written ignored;
  for (Piece& target : targets) {
    if (!labels.contains(target.text) && !target.was_quoted) target = marked_state(target, ignored);
  }
  return targets;
}

class Matrix {
 public:
  Matrix(std::span<const Piece> lines, char separator)
      : separator_(separator), header_(cells_of(lines.front(), separator)) {
    for (const Piece& line :
         lines.subspan(header_.size() > 1 || separator == ' ' ? 1 : lines.size())) {
      if (Pieces cells = cells_of(line, separator); !cells.empty())
        rows_.push_back(std::move(cells));
    }
    if (separator != ' ' || header_.empty() || rows_.empty() || has_corner()) return;
    const auto is_longer = [&](const Pieces& row) { return row.size() == header_.size() + 1; };
    const bool is_indented =
        header_.front().where.column() > rows_.front().front().where.just_after().column();
    if (is_indented || std::any_of(rows_.begin(), rows_.end(), is_longer))
      header_.insert(header_.begin(), header_.front().part(0, 0));
  }

  bool has_cells() const { return header_.size() > 1 && !rows_.empty(); }
  bool has_targets() const {
    return std::any_of(rows_.begin(), rows_.end(),
                       [](const Pieces& row) { return row.size() > 1; });
  }
  bool has_corner() const { return is_among_in_any_case(header_.front().text, corners); }
  // Whether it has a cell in each column, and the start is not in its first line.
  bool is_full() const {
    Written marks;
    for (const Pieces& row : rows_) marked_state(row.front(), marks);
    return !marks.starts.empty() && std::all_of(rows_.begin(), rows_.end(), [&](const Pieces& row) {
      return row.size() == header_.size();
    });
  }
  bool has_marks() const {
    Written marks;
    for (const Pieces& row : rows_) marked_state(row.front(), marks);
    return !marks.starts.empty() || !marks.finals.empty();
  }

  // Says whether each state that is named has a row.
  bool read(Written& written) const {
    written.letters.clear();
    written.states.clear();
    written.letters_head_columns = true;
    for (const Piece& title : std::span(header_).subspan(1)) {
      if (title.text.empty()) throw Mistake{title.where, "this column has no symbol"};
      written.letters.push_back(letter_in(title));
    }
    std::map<std::string, std::string> labels;
    for (const Pieces& row : rows_) {
      const Piece& name = written.states.emplace_back(marked_state(row.front(), written));
      if (name.text.empty()) throw Mistake{name.where, "this row names no state"};
      if (!labels.emplace(name.was_quoted ? name.text : key_of(name.text), name.text).second)
        throw Mistake{name.where, fmt::format("'{}' has a row already", name.text)};
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const bool is_short = separator_ == ' ' && rows_[i].size() < header_.size();
      const Pieces cells = is_short ? aligned(rows_[i], header_) : rows_[i];
      if (cells.size() > header_.size())
        throw Mistake{cells[header_.size()].where, "this cell is in no column"};
      for (std::size_t column = 1; column < cells.size(); ++column) {
        if (!says_final(written.letters[column - 1])) {
          for (Piece& target : targets_in(cells[column], labels))
            written.moves.push_back(
                {written.states[i], written.letters[column - 1], std::move(target)});
        } else if (is_among_in_any_case(cells[column].text, "yes y true 1 x * ✓")) {
          written.finals.push_back(written.states[i]);
        }
      }
    }
    std::erase_if(written.letters, says_final);
    const auto has_row = [&](const Piece& state) {
      return labels.contains(state.text) || labels.contains(key_of(state.text));
    };
    return std::all_of(written.starts.begin(), written.starts.end(), has_row) &&
           std::all_of(written.moves.begin(), written.moves.end(),
                       [&](const WrittenMove& move) { return has_row(move.to); });
  }

 private:
  char separator_;
  Pieces header_;
  std::vector<Pieces> rows_;
};

}  // namespace

bool read_matrix(const Pieces& lines, Written& written) {
  std::optional<Matrix> likeliest;
  for (std::size_t titles = 0; titles <= most_titles && titles < lines.size(); ++titles) {
    for (const char separator : {'|', ';', ',', '\t', ' '}) {
      const Matrix matrix({lines.begin() + std::ptrdiff_t(titles), lines.end()}, separator);
      if (!matrix.has_cells() || (titles > 0 && !matrix.has_corner())) continue;
      const bool has_marks = matrix.has_marks();
      if (!likeliest && matrix.has_targets() &&
          (matrix.has_corner() ? titles == 0 || has_marks
                               : has_marks && written.starts.empty() && matrix.is_full()))
        likeliest = matrix;
      try {
        Written table = written;
        if (!matrix.read(table) || table.moves.empty() || (titles > 0 && table.starts.empty()))
          continue;
        written = std::move(table);
        return true;
      } catch (const Mistake&) {
        continue;
      }
    }
  }
  if (likeliest) likeliest->read(written);
  return likeliest.has_value();
}

}  // namespace tacit::labs::automata
