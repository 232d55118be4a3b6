// A regular expression as a tree. A node's parts come before it, and may be shared.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "support/containers/id_vector.h"
#include "support/variant.h"

namespace tacit::grammar {

// What walks a tree may recurse, because none is deeper than this.
constexpr std::size_t regex_depth_limit = 2000;

enum class RegexId : std::uint32_t {};

struct OneOf {  // a symbol, or a class of them; of none, it is ∅
  std::vector<std::string> symbols;
  auto operator<=>(const OneOf&) const = default;
};
struct Sequence {  // of none, it is ε
  std::vector<RegexId> parts;
  auto operator<=>(const Sequence&) const = default;
};
struct Choice {
  std::vector<RegexId> parts;
  auto operator<=>(const Choice&) const = default;
};
struct Counts {
  std::size_t least = 0;
  std::optional<std::size_t> most;
  auto operator<=>(const Counts&) const = default;
};
struct Repeat {
  RegexId part;
  Counts counts;
  auto operator<=>(const Repeat&) const = default;
};
using RegexNode = std::variant<OneOf, Sequence, Choice, Repeat>;

struct Regex {
  IdVector<RegexId, RegexNode> nodes;
  IdVector<RegexId, std::size_t> depths;
  RegexId root{};

  RegexId add(RegexNode node) {
    std::size_t depth = 0;
    const auto cover = [&](RegexId part) { depth = std::max(depth, depths[part] + 1); };
    match(
        node, [](const OneOf&) {}, [&](const Repeat& repeat) { cover(repeat.part); },
        [&](const auto& list) { std::for_each(list.parts.begin(), list.parts.end(), cover); });
    depths.add(depth);
    return nodes.add(std::move(node));
  }
};

}  // namespace tacit::grammar
