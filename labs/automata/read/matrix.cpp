// A transition table: a column for each symbol and a row for each state. Its cells may be parted by
// bars, semicolons, commas, tabs or spaces, and the first way that gives a sound table is taken.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "labs/automata/read/written.h"
#include "report/render.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

constexpr std::size_t most_titles = 3;
constexpr std::string_view corners = " state states δ q estado estados";

// Without the quotes of CSV, or the backslashes and bold of Markdown.
Piece unescaped(Piece cell, char separator) {
  std::string& text = cell.text;
  const auto drop_each = [&](char mark) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos; ++at)
      text.erase(at, 1);
  };
  if (separator == '|') {
    if (const std::size_t bold = text.find("**"); text.ends_with("**") && bold + 4 < text.size())
      text = text.substr(0, bold) + text.substr(bold + 2, text.size() - bold - 4);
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
                         (lower.size() > 2 && std::isalpha(lower[0] & 0x7F) != 0 &&
                          (lower[1] == '=' || lower.substr(1).starts_with(" = ")));
  return (is_phrase && !lower.starts_with('"') ? title.part(lower.find_last_of(" =") + 1) : title)
      .name();
}

Pieces letters_under(const Piece& title) {
  return lists_letters(title.text) ? title.letters() : Pieces{title};
}

// What a column holds, if not the moves on a symbol.
enum class Column : std::uint8_t { moves, finals, starts, remarks };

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

bool says_yes(const Piece& cell) {
  return is_among_in_any_case(cell.text, "yes y true t 1 x * + ✓ f final accept sim si sí да");
}

Column kind_of(const Piece& title, const std::vector<Pieces>& rows, std::size_t column,
               const std::map<std::string, std::string>& labels) {
  if (title.was_quoted || title.text.size() < 3) return Column::moves;
  const auto all = [&](auto holds) {
    return std::all_of(rows.begin(), rows.end(), [&](const Pieces& row) {
      return means_no_state(row[column].text) || holds(row[column]);
    });
  };
  const bool is_yes_or_no = all([](const Piece& cell) {
    return says_yes(cell) || is_among_in_any_case(cell.text, "no n false 0 não нет");
  });
  const std::optional<Heading> heading = heading_of(title.text.substr(0, title.text.find('?')));
  if (is_yes_or_no && heading == Heading::finals) return Column::finals;
  if (is_yes_or_no && heading == Heading::start) return Column::starts;
  if (lower_case(title.text).find("closure") != nowhere) return Column::remarks;
  if (is_among_in_any_case(title.text, "output outputs out o/p"))
    refuse_outputs(title.where, "Moore");
  const bool is_empty = all([](const Piece&) { return false; });
  const bool names_no_state = all([&](const Piece& cell) {
    const Pieces targets = targets_in(cell, labels);
    return std::none_of(targets.begin(), targets.end(), [&](const Piece& target) {
      return labels.contains(key_of(target.text)) || labels.contains(target.text);
    });
  });
  const bool is_remark = is_among_in_any_case(
      title.text,
      "token tokens type action comment comments note notes remark remarks description meaning");
  return is_remark && names_no_state && !is_empty ? Column::remarks : Column::moves;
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
    if (header_.empty() || rows_.empty()) return;
    if (separator == ' ' && !has_corner()) add_missing_corner();
    if (has_corner() && has_states_across()) transpose();
  }

  bool has_cells() const { return header_.size() > 1 && !rows_.empty(); }
  bool has_targets() const {
    return std::any_of(rows_.begin(), rows_.end(),
                       [](const Pieces& row) { return row.size() > 1; });
  }
  bool has_corner() const { return is_among_in_any_case(header_.front().text, corners); }
  // A list of moves under a short line also seems to have a corner, but it names its states again.
  bool has_table_shape() const {
    std::set<std::string> labels;
    for (const Pieces& row : rows_) labels.insert(row.front().text);
    return !header_.front().text.empty() ||
           (labels.size() == rows_.size() &&
            std::all_of(rows_.begin(), rows_.end(),
                        [](const Pieces& row) { return row.size() > 1; }));
  }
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
  bool read(Written& written, Diagnostics& diagnostics) const {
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
    std::vector<Pieces> rows;
    for (const Pieces& row : rows_) {
      rows.push_back(separator_ == ' ' && row.size() < header_.size() ? aligned(row, header_)
                                                                      : row);
      if (row.size() > header_.size())
        throw Mistake{row[header_.size()].where, "this cell is in no column"};
      rows.back().resize(header_.size(), row.front().part(0, 0));
    }
    const Pieces titles = std::exchange(written.letters, {});
    std::vector<Column> kinds;
    for (const Piece& title : titles) {
      kinds.push_back(kind_of(title, rows, kinds.size() + 1, labels));
      for (Piece& letter : kinds.back() == Column::moves ? letters_under(title) : Pieces())
        written.letters.push_back(std::move(letter));
      if (kinds.back() == Column::remarks)
        diagnostics.note(
            title.where,
            fmt::format("the column '{}' is not that of a symbol, and is passed over", title.text));
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t column = 0; column < titles.size(); ++column) {
        const Piece& cell = rows[i][column + 1];
        if (kinds[column] == Column::moves) {
          for (const Piece& letter : letters_under(titles[column])) {
            for (const Piece& target : targets_in(cell, labels))
              written.moves.push_back({written.states[i], letter, target});
          }
        } else if (kinds[column] != Column::remarks && says_yes(cell)) {
          (kinds[column] == Column::finals ? written.finals : written.starts)
              .push_back(written.states[i]);
        }
      }
    }
    const auto has_row = [&](const Piece& state) {
      return labels.contains(state.text) || labels.contains(key_of(state.text));
    };
    return std::all_of(written.starts.begin(), written.starts.end(), has_row) &&
           std::all_of(written.moves.begin(), written.moves.end(),
                       [&](const WrittenMove& move) { return has_row(move.to); });
  }

 private:
  void add_missing_corner() {
    const auto is_longer = [&](const Pieces& row) { return row.size() == header_.size() + 1; };
    const bool is_indented =
        header_.front().where.column() > rows_.front().front().where.just_after().column();
    if (is_indented || std::any_of(rows_.begin(), rows_.end(), is_longer))
      header_.insert(header_.begin(), header_.front().part(0, 0));
  }

  // The cells name the columns, and none names a row.
  bool has_states_across() const {
    std::set<std::string> titles;
    Written marks;
    for (const Piece& title : std::span(header_).subspan(1))
      titles.insert(marked_state(title, marks).text);
    const auto is_title = [&](const Piece& name) { return titles.contains(name.text); };
    std::size_t targets = 0;
    for (const Pieces& row : rows_) {
      if (row.size() != header_.size() || is_title(marked_state(row.front(), marks))) return false;
      for (const Piece& cell : std::span(row).subspan(1)) {
        const Pieces names = cell.names();
        if (!std::all_of(names.begin(), names.end(), is_title)) return false;
        targets += names.size();
      }
    }
    return targets > 0;
  }

  void transpose() {
    std::vector<Pieces> columns;
    for (std::size_t i = 0; i < header_.size(); ++i) {
      columns.push_back({header_[i]});
      for (const Pieces& row : rows_) columns.back().push_back(row[i]);
    }
    header_ = columns.front();
    rows_.assign(columns.begin() + 1, columns.end());
  }

  char separator_;
  Pieces header_;
  std::vector<Pieces> rows_;
};

}  // namespace

bool read_matrix(const Pieces& lines, Written& written, Account& account) {
  const auto account_for = [&](std::size_t titles) {
    for (std::size_t i = 0; i < lines.size(); ++i)
      i < titles
          ? account.pass_over(lines[i].where, "this line is taken as a title, and passed over")
          : account.use(lines[i].where);
  };
  std::optional<Matrix> likeliest;
  std::size_t its_titles = 0;
  for (std::size_t titles = 0; titles <= most_titles && titles < lines.size(); ++titles) {
    for (const char separator : {'|', ';', ',', '\t', ' '}) {
      const Matrix matrix({lines.begin() + std::ptrdiff_t(titles), lines.end()}, separator);
      if (!matrix.has_cells() || (titles > 0 && !matrix.has_corner())) continue;
      const bool has_marks = matrix.has_marks();
      if (!likeliest && matrix.has_targets() &&
          (matrix.has_corner() ? (titles == 0 && matrix.has_table_shape()) || has_marks
                               : has_marks && written.starts.empty() && matrix.is_full())) {
        likeliest = matrix;
        its_titles = titles;
      }
      try {
        Written table = written;
        Diagnostics notes;
        if (!matrix.read(table, notes) || table.moves.empty() ||
            (titles > 0 && table.starts.empty()))
          continue;
        written = std::move(table);
        account_for(titles);
        account.diagnostics.add_all(notes);
        return true;
      } catch (const Mistake&) {
        continue;
      }
    }
  }
  if (!likeliest) return false;
  account_for(its_titles);
  likeliest->read(written, account.diagnostics);
  return true;
}

}  // namespace tacit::labs::automata
