#include "labs/reading/contest.h"

#include <fmt/core.h>

#include <algorithm>

namespace tacit::labs {
namespace {

// A few titles are to be expected, but a page of prose is not.
constexpr std::size_t lines_of_titles = 8;
constexpr double share_of_a_title = 0.5;

constexpr std::size_t most_errors_shown = 5;

}  // namespace

void Account::count(Location line, double share) {
  ++lines_;
  explained_ += share;
  if (share <= share_of_a_title && (!first_unexplained_ || line.begin < first_unexplained_->begin))
    first_unexplained_ = line;
}

void Account::use(Location line, double share) {
  if (share > 0) ++lines_used_;
  count(line, share);
}

void Account::pass_over(Location line, std::string why) {
  count(line, ++lines_passed_over_ <= lines_of_titles ? share_of_a_title : 0);
  diagnostics.note(line, std::move(why));
}

void Account::reject(const Mistake& mistake) {
  count(mistake.where, 0);
  diagnostics.error(mistake.where, mistake.message).hint = mistake.hint;
}

bool judge(const Account& best, const Form& form, std::string_view subject, Location start,
           Diagnostics& diagnostics) {
  const bool explains_most = best.share_explained() > 0.5;
  if (explains_most && !best.diagnostics.has_errors()) {
    diagnostics.add_all(best.diagnostics);
    return true;
  }
  const std::string nearest =
      fmt::format("the nearest form that is read is {}: {}", form.name, form.example);
  std::size_t shown = 0;
  for (const Diagnostic& entry : best.diagnostics.all()) {
    if (entry.severity != Severity::error || ++shown > (explains_most ? most_errors_shown : 1))
      continue;
    diagnostics.error(entry.where, entry.message).hint =
        explains_most && !entry.hint.empty() ? entry.hint : nearest;
  }
  if (shown == 0) {
    diagnostics
        .error(best.first_unexplained().value_or(start),
               fmt::format("this is not {} in any form that is read", subject))
        .hint = nearest;
  }
  return false;
}

}  // namespace tacit::labs
