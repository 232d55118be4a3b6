// Statements: their conditions are scalars, and each jump has somewhere to go.
#include <fmt/core.h>

#include "ast/checker.h"

namespace tacit::ast {

void Checker::check(Stmt& stmt) {
  const Nesting nesting(*this, stmt.where);
  match(
      stmt.node, [](Empty&) {}, [&](Evaluate& node) { check_value(node.expr); },
      [&](Declare& node) { declare(*node.declaration); },
      [&](Block& block) {
        scopes_.open();
        for (Stmt* item : block.items) check(*item);
        scopes_.close();
      },
      [&](If& node) {
        check_condition(node.condition);
        check(*node.then);
        if (node.otherwise != nullptr) check(*node.otherwise);
      },
      [&](Loop& loop) { check(loop); }, [&](Switch& node) { check(node); },
      [&](Case& label) { check(label, stmt); },
      [&](Labelled& node) {
        const auto [first, is_new] = body_.labels.emplace(node.name.text(), node.name);
        if (!is_new) {
          report_repeat(node.name, first->second,
                        fmt::format("label '{}' is defined twice", first->first));
        }
        check(*node.body);
      },
      [&](Goto& node) { body_.gotos.push_back(node.name); },
      [&](Break&) {
        if (body_.open_loops == 0 && body_.open_switches.empty()) {
          fail(stmt.where, "'break' must be inside a loop or a switch");
        }
      },
      [&](Continue&) {
        if (body_.open_loops == 0) fail(stmt.where, "'continue' must be inside a loop");
      },
      [&](Return& node) { check(node, stmt.where); },
      [&](FunctionDefinition& definition) { define_function(definition); });
}

void Checker::check(Loop& loop) {
  scopes_.open();
  if (loop.start != nullptr) check(*loop.start);
  if (loop.condition != nullptr) check_condition(loop.condition);
  if (loop.step != nullptr) check_value(loop.step);
  ++body_.open_loops;
  check(*loop.body);
  --body_.open_loops;
  scopes_.close();
}

void Checker::check(Switch& node) {
  const Type* type = check_value(node.selector);
  if (is_integer(type)) {
    convert(node.selector, promoted(type));
  } else if (!is_error(type)) {
    fail(node.selector->where, fmt::format("a switch needs an integer, not '{}'", to_string(type)));
  }
  body_.open_switches.push_back({&node});
  check(*node.body);
  body_.open_switches.pop_back();
}

void Checker::check(Case& label, const Stmt& stmt) {
  const bool is_default = label.label == nullptr;
  std::optional<std::int64_t> value;
  if (!is_default) value = check_constant(label.label, "a case label");
  if (body_.open_switches.empty()) {
    fail(stmt.where, fmt::format("'{}' must be inside a switch", is_default ? "default" : "case"));
  } else if (is_default || value) {
    OpenSwitch& open = body_.open_switches.back();
    const Type* type = open.node->selector->type;
    if (value && is_integer(type)) value = label.value = converted(*value, type);
    const auto [first, is_new] = open.labels.emplace(value, stmt.where);
    if (!is_new) {
      report_repeat(
          stmt.where, first->second,
          value ? fmt::format("case {} appears twice", *value) : "'default' appears twice");
    }
    open.node->cases.push_back(&stmt);
  }
  check(*label.body);
}

// Outside a function, `return` gives the program's exit code.
void Checker::check(Return& node, Location where) {
  const Type* result = body_.function == nullptr
                           ? integer_type()
                           : std::get<FunctionType>(body_.function->type->shape).result;
  if (node.value == nullptr) {
    if (body_.function != nullptr && !is_void(result) && !is_error(result)) {
      fail(where, fmt::format("'{}' must return a value of type '{}'", body_.function->name,
                              to_string(result)));
    }
    return;
  }
  const Type* given = check_value(node.value);
  if (!is_void(result)) {
    convert_as_assigned(node.value, result, "return");
  } else if (!is_void(given) && !is_error(given)) {
    fail(node.value->where,
         fmt::format("'{}' is void, so it cannot return a value", body_.function->name));
  }
}

void Checker::check_gotos() {
  for (const Location& target : body_.gotos) {
    if (!body_.labels.contains(target.text()) && !unit_.skipped_names.contains(target.text())) {
      fail(target, fmt::format("label '{}' is not defined", target.text()));
    }
  }
}

}  // namespace tacit::ast
