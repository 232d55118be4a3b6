// Walks over the parts of a statement.
#include <array>

#include "ir/read/listing.h"
#include "support/text.h"

namespace tacit::ir::listing {
namespace {

// The values that stand directly in a statement. The target of a store counts as one.
std::vector<Value> values_of(const Statement& statement) {
  using Values = std::vector<Value>;
  return match(
      statement.node, [](const Assign& node) { return Values{node.value}; },
      [](const StoreTo& node) {
        return Values{node.target, node.value.term};
      },
      [](const IfGoto& node) {
        return match(node.condition, [](const auto& test) { return Values{test}; });
      },
      [](const Pass& node) { return Values{node.argument}; },
      [](const CallOf& node) { return Values{node}; },
      [](const SwitchOn& node) { return Values{node.selector}; },
      [](const ReturnOf& node) { return node.value ? Values{*node.value} : Values(); },
      [](const Print& node) { return Values(node.values.begin(), node.values.end()); },
      [](const auto&) { return Values(); });
}

void visit_deeply(const Value& value, const std::function<void(const Value&)>& visit) {
  visit(value);
  for_each_term(value, [&](const Term& term) {
    if (const Nested* nested = as<Nested>(term)) visit_deeply(nested->inner->value, visit);
  });
}

const Element* element_in(const Value& value) {
  if (const Reference* reference = as<Reference>(value)) return as<Element>(*reference);
  const AddressOfElement* address = as<AddressOfElement>(value);
  return address != nullptr ? &address->element : nullptr;
}

}  // namespace

const CallOf* call_in(const Statement& statement) {
  const Assign* assign = as<Assign>(statement.node);
  return assign != nullptr ? as<CallOf>(assign->value) : as<CallOf>(statement.node);
}

void for_each_term(const Value& value, const std::function<void(const Term&)>& visit) {
  const auto visit_both = [&](const Term& first, const std::optional<Term>& second) {
    visit(first);
    if (second) visit(*second);
  };
  match(
      value, [&](const Term& term) { visit(term); },
      [&](const Prefixed& node) { visit(node.operand); },
      [&](const Infix& node) { visit_both(node.left, node.right); },
      [&](const Conversion& node) { visit_both(node.operand, node.factor); },
      [&](const Reference& node) {
        match(
            node, [&](const Element& element) { visit(element.index); },
            [&](const Pointee& pointee) { visit_both(pointee.base, pointee.offset); });
      },
      [&](const CallOf& node) {
        for (const Term& argument : node.arguments.value_or(std::vector<Term>())) visit(argument);
        if (node.pointer) visit(*node.pointer);
      },
      [&](const AddressOfElement& node) { visit(node.element.index); });
}

void for_each_value(const Statement& statement, const std::function<void(const Value&)>& visit) {
  for (const Value& value : values_of(statement)) visit_deeply(value, visit);
}

void for_each_mention(const Statement& statement,
                      const std::function<void(Location name, Mention how)>& visit) {
  for_each_value(statement, [&](const Value& value) {
    if (const Element* element = element_in(value)) visit(element->array, Mention::indexed);
    for_each_term(value, [&](const Term& term) {
      if (const Name* name = as<Name>(term)) visit(name->where, Mention::read);
      if (const auto* address = as<AddressOfName>(term)) visit(address->name, Mention::addressed);
    });
  });
  if (const Assign* assign = as<Assign>(statement.node)) visit(assign->target, Mention::assigned);
  if (const Read* read = as<Read>(statement.node)) visit(read->name, Mention::assigned);
}

std::string spelling_of(Location op) {
  // Each row starts with C's own.
  constexpr auto rows = std::to_array<std::string_view>(
      {"== = eq e", "!= <> ≠ ne neq", "< lt l", "<= ≤ le", "> gt g", ">= ≥ ge", "+ add", "- sub",
       "* mul mult", "/ div", "% mod", "&& and", "|| or"});
  std::string written = lower_case(op.text());
  written.erase(0, written.starts_with("if") ? 2 : written.starts_with('j') ? 1 : 0);
  for (const std::string_view row : rows) {
    if (is_among(written, row)) return std::string(row.substr(0, row.find(' ')));
  }
  return written;
}

}  // namespace tacit::ir::listing
