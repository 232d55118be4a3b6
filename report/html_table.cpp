// A table on a page. A real grammar's grid has too many cells for a browser, and most are empty, so
// a large one gets a line for each row, on which each entry is followed by its columns.
#include <fmt/core.h>

#include <map>

#include "report/html_parts.h"
#include "support/text.h"

namespace tacit::report {
namespace {

constexpr std::size_t most_grid_cells = 20'000;
constexpr std::size_t most_bytes = 6'000'000;

class TableWriter {
 public:
  TableWriter(const Table& table, const Anchors& anchors)
      : table_(table),
        anchors_(anchors),
        is_packed_(table.grid_divide && table.row_count * table.header.size() > most_grid_cells) {
    for (const Mark& mark : table.marks) marks_[{mark.row, mark.column}] = &mark;
  }

  std::string run() {
    text_ = fmt::format(R"(<figure class="table{}"><div class="scroller" tabindex="0"><table>)",
                        is_packed_           ? " packed"
                        : table_.grid_divide ? " grid"
                                             : "");
    write_header();
    std::size_t left_out = 0;
    for (std::size_t row = 0; row < table_.row_count; ++row) {
      const auto mark = marks_.lower_bound({row, 0});
      const bool is_marked = mark != marks_.end() && mark->first.first == row;
      if (text_.size() > most_bytes * (is_marked ? 2 : 1)) {
        ++left_out;
      } else {
        is_packed_ ? write_packed_row(row) : write_row(row);
      }
    }
    text_ += "</tbody></table></div>";
    if (left_out > 0) {
      text_ += fmt::format(
          R"(<p class="excuse">The page has no room for {}. --format csv gives them all.</p>)",
          counted(left_out, "more row"));
    }
    return text_ + "</figure>\n";
  }

 private:
  std::string_view divide_at(std::size_t column) const {
    return column > 0 && column == table_.grid_divide ? " data-divide" : "";
  }

  void write_header() {
    text_ += "<thead>";
    if (const std::size_t divide = table_.grid_divide.value_or(0); divide > 0 && !is_packed_) {
      text_ += fmt::format(
          R"(<tr class="parts"><td></td><th colspan="{}">ACTION</th><th colspan="{}" data-divide>GOTO</th></tr>)",
          divide - 1, table_.header.size() - divide);
    }
    const Row header = is_packed_
                           ? Row{table_.header.front(), "Each entry, and the columns that have it"}
                           : table_.header;
    text_ += "<tr>";
    for (std::size_t column = 0; column < header.size(); ++column) {
      text_ +=
          fmt::format(R"(<th scope="col"{}>{}</th>)", divide_at(column), html_text(header[column]));
    }
    text_ += "</tr></thead><tbody>\n";
  }

  const Mark* mark_at(std::size_t row, std::size_t column) const {
    const auto found = marks_.find({row, column});
    return found != marks_.end() ? found->second : nullptr;
  }

  std::string entry(const std::string& cell, const Mark* mark) const {
    if (mark == nullptr) return html_text(cell);
    const auto shown = [](const std::string& text) {
      return text.empty() ? "empty" : html_text(text);
    };
    const auto anchor = anchors_.find(mark->note);
    return fmt::format(
        R"(<a class="mark" {} data-note="{}">{}</a>)",
        anchor != anchors_.end() ? "href=\"#" + anchor->second + '"' : "tabindex=\"0\"",
        html_text(mark->note),
        mark->correction
            ? fmt::format("<del>{}</del> <ins>{}</ins>", shown(cell), shown(*mark->correction))
            : html_text(cell));
  }

  void write_row(std::size_t number) {
    const Row row = table_.row(number);
    text_ += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      text_ += column == 0 && table_.grid_divide
                   ? fmt::format(R"(<th scope="row">{}</th>)", html_text(row[column]))
                   : fmt::format("<td{}>{}</td>", divide_at(column),
                                 entry(row[column], mark_at(number, column)));
    }
    text_ += "</tr>\n";
  }

  void write_packed_row(std::size_t number) {
    const Row row = table_.row(number);
    struct Group {
      std::string columns;
      std::string names;
    };
    std::vector<std::pair<std::string, Group>> groups;
    std::unordered_map<std::string, std::size_t> places;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const Mark* mark = mark_at(number, column);
      if (row[column].empty() && mark == nullptr) continue;
      const auto [place, is_new] = places.try_emplace(entry(row[column], mark), groups.size());
      if (is_new) groups.push_back({place->first, {}});
      groups[place->second].second.columns += fmt::format(" {}", column);
      groups[place->second].second.names += ' ' + html_text(table_.header[column]);
    }
    text_ += fmt::format(R"(<tr><th scope="row">{}</th><td>)", html_text(row.front()));
    for (const auto& [shown, group] : groups) {
      text_ += fmt::format(R"(<span data-columns="{}"><b>{}</b>{}</span> )", group.columns, shown,
                           group.names);
    }
    text_ += "</td></tr>\n";
  }

  const Table& table_;
  const Anchors& anchors_;
  bool is_packed_;
  std::map<std::pair<std::size_t, std::size_t>, const Mark*> marks_;
  std::string text_;
};

}  // namespace

std::string html_table(const Table& table, const Anchors& anchors) {
  return TableWriter(table, anchors).run();
}

}  // namespace tacit::report
