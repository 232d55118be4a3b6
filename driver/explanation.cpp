#include "driver/explanation.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <unordered_map>

#include "support/text.h"

namespace tacit::driver {
namespace {

using Story = std::vector<const ir::Rewrite*>;

std::vector<Story> by_function(const std::vector<ir::Rewrite>& rewrites) {
  std::vector<Story> stories;
  std::unordered_map<std::string_view, std::size_t> numbers;
  for (const ir::Rewrite& rewrite : rewrites) {
    const auto [entry, is_new] = numbers.try_emplace(rewrite.function, stories.size());
    if (is_new) stories.emplace_back();
    stories[entry->second].push_back(&rewrite);
  }
  return stories;
}

// "copy propagation (3), dead code"
std::string tally(std::span<const ir::Rewrite* const> run) {
  std::vector<std::pair<std::string_view, std::size_t>> counts;
  for (const ir::Rewrite* rewrite : run) {
    auto found = std::find_if(counts.begin(), counts.end(),
                              [&](const auto& entry) { return entry.first == rewrite->rule; });
    if (found == counts.end()) found = counts.emplace(found, rewrite->rule, 0);
    ++found->second;
  }
  std::vector<std::string> parts;
  for (const auto& [rule, count] : counts)
    parts.push_back(count == 1 ? std::string(rule) : fmt::format("{} ({})", rule, count));
  return joined(parts, ", ");
}

}  // namespace

std::string explanation(const std::vector<ir::Rewrite>& rewrites, const Sources& sources,
                        std::string_view prefix) {
  const std::vector<Story> stories = by_function(rewrites);
  std::string text;
  for (const Story& story : stories) {
    const std::string& function = story.front()->function;
    if (!function.empty() || stories.size() > 1)
      text += fmt::format("{}{}\n", prefix,
                          function.empty() ? "At the top level:" : "In " + function + ':');
    for (auto at = story.begin(); at != story.end();) {
      const auto next =
          std::find_if(at, story.end(), [](const ir::Rewrite* each) { return !each->is_clean_up; });
      if (next != at) {
        text += fmt::format("{}  then clean-up: {}\n", prefix, tally({at, next}));
        at = next;
        continue;
      }
      const ir::Rewrite& rewrite = **at++;
      text += fmt::format("{}{}: {}: {}  =>  {}\n", prefix, sources.place_of(rewrite.line),
                          rewrite.rule, rewrite.before,
                          rewrite.after.empty() ? "(removed)" : rewrite.after);
    }
  }
  return text;
}

}  // namespace tacit::driver
