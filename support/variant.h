// Shorter words for taking a std::variant apart.
#pragma once

#include <utility>
#include <variant>

namespace tacit {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

// Calls the case that takes the variant's alternative. A missing case does not compile.
template <class Variant, class... Cases>
decltype(auto) match(Variant&& variant, Cases... cases) {
  return std::visit(Overloaded{std::move(cases)...}, std::forward<Variant>(variant));
}

template <class T, class... Alternatives>
bool is(const std::variant<Alternatives...>& variant) {
  return std::holds_alternative<T>(variant);
}

// The alternative T, or null when the variant holds another.
template <class T, class Variant>
auto* as(Variant& variant) {
  return std::get_if<T>(&variant);
}

}  // namespace tacit
