// Jumps to numbered lines. Where no numbers are printed, the lines that hold code are counted from
// 1, or from 0 if some jump names 0. A jump just past the last line ends the program.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "ir/read/listing.h"

namespace tacit::ir::listing {
namespace {

// -1 if it is no number.
std::int64_t number_of(const Label& label) {
  std::int32_t number = 0;
  const std::string_view text = label.where.text();
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? number : -1;
}

bool is_printed_number(const Statement& statement) {
  return is<Label>(statement.node) && std::get<Label>(statement.node).name.empty();
}

Label* numbered_target(Statement& statement) {
  Label* label = target_in(statement);
  return label != nullptr && label->name.empty() ? label : nullptr;
}

// For each number, the position of the statement that has it.
std::map<std::int64_t, std::size_t> number_lines(const Listing& listing, bool names_zero,
                                                 Diagnostics& diagnostics) {
  std::map<std::int64_t, std::size_t> positions;
  for (std::size_t i = 0; i < listing.size(); ++i) {
    if (is_printed_number(listing[i]) &&
        !positions.emplace(number_of(std::get<Label>(listing[i].node)), i).second)
      diagnostics.error(listing[i].where, "two lines have this number");
  }
  if (!positions.empty()) return positions;
  const bool is_one_line = listing.front().where.line() == listing.back().where.line();
  for (std::size_t i = 0; i < listing.size(); ++i) {
    if (i == 0 || is_one_line || listing[i].where.line() != listing[i - 1].where.line())
      positions.emplace(positions.size() + (names_zero ? 0 : 1), i);
  }
  if (names_zero || (!is_one_line && index_of(listing.back().where.line()) != positions.size()))
    diagnostics.note(listing.front().where,
                     fmt::format("the lines that hold code are numbered from {} here; print their "
                                 "numbers to say otherwise",
                                 positions.begin()->first));
  return positions;
}

}  // namespace

Listing with_line_labels(Listing listing, Diagnostics& diagnostics) {
  std::set<std::int64_t> named;
  for (Statement& statement : listing) {
    if (const Label* target = numbered_target(statement)) named.insert(number_of(*target));
  }
  std::multimap<std::size_t, Label> labels;
  if (!named.empty()) {
    std::map<std::int64_t, std::size_t> positions =
        number_lines(listing, named.contains(0), diagnostics);
    const std::int64_t last = positions.rbegin()->first;
    const std::int64_t step =
        positions.size() > 1 ? last - std::next(positions.rbegin())->first : 1;
    positions.insert({{last + 1, listing.size()}, {last + step, listing.size()}});
    for (Statement& statement : listing) {
      Label* target = numbered_target(statement);
      if (target == nullptr) continue;
      const std::int64_t number = number_of(*target);
      target->name = fmt::format("line_{}", number);
      const auto found = positions.find(number);
      if (found == positions.end() && !diagnostics.has_errors())
        diagnostics.error(target->where, fmt::format("there is no line {}", target->where.text()));
      if (named.erase(number) > 0)
        labels.emplace(found != positions.end() ? found->second : listing.size(), *target);
    }
  }

  Listing labelled;
  for (std::size_t i = 0; i <= listing.size(); ++i) {
    for (; !labels.empty() && labels.begin()->first == i; labels.erase(labels.begin()))
      labelled.push_back({labels.begin()->second, labels.begin()->second.where});
    if (i < listing.size() && !is_printed_number(listing[i]))
      labelled.push_back(std::move(listing[i]));
  }
  return labelled;
}

}  // namespace tacit::ir::listing
