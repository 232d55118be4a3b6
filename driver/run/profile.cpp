#include "driver/run/profile.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace tacit::driver {
namespace {

constexpr std::size_t most_lines_shown = 20;

template <class Key>
std::vector<std::pair<Key, std::uint64_t>> most_first(const std::map<Key, std::uint64_t>& clocks) {
  std::vector<std::pair<Key, std::uint64_t>> sorted(clocks.begin(), clocks.end());
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  return sorted;
}

}  // namespace

Profile profile_of(const Executable& executable, std::span<const std::uint64_t> clocks_by_address) {
  std::map<std::string, std::uint64_t> functions;
  std::map<Line, std::uint64_t> lines;
  for (std::uint32_t address = 0; address < clocks_by_address.size(); ++address) {
    const std::uint64_t clocks = clocks_by_address[address];
    const Executable::Procedure* procedure =
        clocks > 0 ? executable.procedure_at(address) : nullptr;
    if (procedure == nullptr) continue;
    functions[procedure->name] += clocks;
    if (const Line line = executable.map.lines[address]; line != Line::none) lines[line] += clocks;
  }
  return {most_first(functions), most_first(lines)};
}

std::string profile_text(const Profile& profile, const Sources& source) {
  std::uint64_t total = 0;
  for (const auto& [name, clocks] : profile.functions) total += clocks;
  const auto signature = [](std::string_view subject) {
    return fmt::format("{:>12}  {:>6}  {}\n", "clocks", "share", subject);
  };
  const auto row = [&](std::uint64_t clocks, std::string_view subject) {
    const double share = 100 * static_cast<double>(clocks) / static_cast<double>(total);
    return fmt::format("{:>12}  {:>5.1f}%  {}\n", clocks, share, subject);
  };

  std::string text = signature("function");
  for (const auto& [name, clocks] : profile.functions) text += row(clocks, name);
  text += '\n' + signature("line");
  for (std::size_t i = 0; i < std::min(profile.lines.size(), most_lines_shown); ++i) {
    const auto [line, clocks] = profile.lines[i];
    text +=
        row(clocks, fmt::format("{}: {}", source.label_of(line), trimmed(source.text_of(line))));
  }
  return text;
}

}  // namespace tacit::driver
