// The statements of one function of a listing: declarations, labels, jumps and calls.
#include <fmt/core.h>

#include <algorithm>

#include "ir/names.h"
#include "ir/resolving.h"
#include "support/text.h"

namespace tacit::ir::listing {

BodyResolver::BodyResolver(ProgramResolver& whole, Function heading)
    : whole_(whole), code_(std::move(heading)) {}

Function BodyResolver::resolve(const BeginFunction* heading,
                               const std::vector<const Statement*>& statements) {
  for (std::size_t i = 0; i < code_.function().parameters.size(); ++i) {
    whole_.attempt([&] {
      add_local(heading->parameters[i].name, {code_.function().parameters[i], 1});
    });
  }
  for (const Statement* statement : statements) {
    if (const Declare* node = as<Declare>(statement->node)) whole_.attempt([&] { declare(*node); });
    if (const Label* label = as<Label>(statement->node))
      code_.function().reserve_label(label->name);
  }
  // An undeclared array may be used whole, as in `param a`, before it is first indexed.
  for (const Statement* statement : statements) {
    const Assign* assign = as<Assign>(statement->node);
    const StoreTo* store = as<StoreTo>(statement->node);
    const Reference* reference = assign != nullptr ? as<Reference>(assign->value) : nullptr;
    if (store != nullptr) reference = &store->target;
    if (reference != nullptr && is<Element>(*reference)) {
      variable(std::get<Element>(*reference).array, true);
    }
  }
  for (const Statement* statement : statements) whole_.attempt([&] { resolve(*statement); });

  for (const Waiting& argument : waiting_) {
    whole_.attempt([&] { throw Mistake{place_of(argument.written), "no call takes this param"}; });
  }
  for (const auto& entry : labels_) {
    if (entry.second.is_defined) continue;
    code_.start(entry.second.block);
    whole_.attempt([&] {
      throw Mistake{entry.second.first_mention,
                    fmt::format("label '{}' is not defined", entry.first)};
    });
  }
  code_.at(Line::none);
  return code_.finish();
}

void BodyResolver::add_local(Location name, Named<VarId> variable) {
  if (!locals_.emplace(name.text(), variable).second) {
    throw Mistake{name, fmt::format("'{}' is declared twice", name.text())};
  }
}

void BodyResolver::declare(const Declare& declare) {
  const std::string_view name = declare.name.text();
  // A temporary needs a declaration only to be a char or a long.
  const bool is_temporary =
      looks_temporary(name) && declare.width != Width::word && !declare.length;
  const VarId id = code_.function().variables.add(
      {std::string(name), is_temporary ? Storage::temporary : Storage::local,
       declared_shape(declare)});
  add_local(declare.name, {id, declared_stride(declare)});
  if (!declare.initial.empty()) {
    throw Mistake{declare.name, "only a global can have an initial value; assign it instead"};
  }
}

BodyResolver::Target& BodyResolver::target(const Label& label) {
  const auto [entry, is_new] = labels_.try_emplace(label.name);
  if (is_new) {
    entry->second = {code_.new_block(), label.where};
    code_.function().blocks[entry->second.block].label = label.name;
  }
  return entry->second;
}

void BodyResolver::resolve(const Statement& statement) {
  code_.at(statement.where.line());
  const Assign* assignment = as<Assign>(statement.node);
  const bool is_call =
      is<CallOf>(statement.node) || (assignment != nullptr && is<CallOf>(assignment->value));
  if (!is_call && !is<Pass>(statement.node)) secure_waiting(waiting_.size());
  match(
      statement.node,
      [&](const Label& label) {
        Target& labelled = target(label);
        if (std::exchange(labelled.is_defined, true)) {
          throw Mistake{label.where, fmt::format("label '{}' is defined twice", label.name)};
        }
        code_.start(labelled.block);
      },
      [&](const Pass& pass) {
        Waiting argument{pass.argument, std::nullopt, pass.is_pushed};
        if (!is<Number>(pass.argument)) {
          argument.value = operand(pass.argument, own_width(pass.argument).value_or(Width::word));
        }
        waiting_.push_back(argument);
      },
      [&](const Assign& node) { assign(node); }, [&](const StoreTo& node) { store(node); },
      [&](const Goto& node) { code_.end(Jump{target(node.label).block}); },
      [&](const IfGoto& node) { resolve(node); }, [&](const Print& node) { print(node); },
      [&](const Read& node) {
        const VarId number = code_.function().new_temporary(Width::word);
        const VarId result = variable(node.name).id;
        if (code_.function().variables[result].shape.is_array())
          throw Mistake{node.name, "an array cannot be read as a whole"};
        call_library("input", {}, number);
        code_.add(Copy{result, code_.resized(number, code_.function().width_of(result), true)});
      },
      [&](Halt) {
        code_.function().origin == Origin::top_level ? code_.end(Return{})
                                                     : call_library("exit", {constant(0)});
      },
      [&](const CallOf& node) { call(node, std::nullopt); },
      [&](const ReturnOf& node) { resolve(node, statement.where); }, [](const auto&) {});
}

void BodyResolver::resolve(const IfGoto& node) {
  const BlockId taken = target(node.label).block;
  Branch branch{BinaryOp::not_equal};
  if (const Infix* infix = as<Infix>(node.condition)) {
    branch.comparison = operation_of(*infix);
    if (!is_comparison(branch.comparison)) throw Mistake{infix->op, "expected a comparison here"};
    const Width width = shared_width(*infix);
    branch.left = operand(infix->left, width);
    branch.right = operand(infix->right, width);
  } else {
    const Term& term = std::get<Term>(node.condition);
    const Width width = own_width(term).value_or(Width::word);
    branch.left = operand(term, width);
    branch.right = constant(0, width);
  }
  if (!node.when) branch.comparison = negated(branch.comparison);
  branch.if_true = taken;
  branch.if_false = code_.new_block();
  code_.end(branch);
  code_.start(branch.if_false);
}

void BodyResolver::resolve(const ReturnOf& node, Location where) {
  const Function& function = code_.function();
  if (node.value && function.result) {
    code_.end(Return{operand(*node.value, *function.result)});
  } else if (!node.value && (!function.result || function.origin == Origin::top_level)) {
    code_.end(Return{});
  } else {
    throw Mistake{where, fmt::format("'{}' {} return a value", function.name,
                                     function.result ? "must" : "is void, so it cannot")};
  }
}

void BodyResolver::call_library(std::string_view name, std::vector<Operand> arguments,
                                std::optional<VarId> result) {
  code_.add(Call{result, whole_.program().find_function(name, Origin::library).value(),
                 std::move(arguments)});
}

void BodyResolver::print(const Print& node) {
  if (const Term* term = as<Term>(node.value)) {
    const Width width = own_width(*term).value_or(Width::word);
    return call_library(width == Width::dword ? "__println_long" : "println",
                        {code_.resized(operand(*term, width), std::max(width, Width::word), true)});
  }
  Global text{"text", GlobalKind::string};
  for (const Item& item : std::get<std::vector<Item>>(node.value))
    text.initial.emplace_back(constant(std::get<Number>(item.term).value, Width::byte));
  text.shape = {Width::byte, static_cast<std::uint32_t>(text.initial.size() + 1)};
  call_library("puts", {AddressOf{code_.variable_for(whole_.program().globals.add(text), text)}});
}

// `param x` passes the value that x has then, whatever happens to x before the call.
void BodyResolver::secure_waiting(std::size_t count) {
  for (std::size_t i = count; i-- > 0 && !std::exchange(waiting_[i].is_safe, true);) {
    std::optional<Operand>& value = waiting_[i].value;
    if (value && is<VarId>(*value)) value = code_.copy(*value);
  }
}

void BodyResolver::call(const CallOf& node, std::optional<VarId> result) {
  // With no count, it takes as many as its function does, and the rest wait for an outer call.
  const std::optional<FunctionId> known = whole_.find_function(node.function.text());
  const bool takes_all = !known || whole_.program().functions[*known].is_variadic;
  const std::size_t given =
      node.count  ? node.count->value
      : takes_all ? waiting_.size()
                  : std::min(waiting_.size(), whole_.program().functions[*known].parameters.size());
  const std::size_t kept = waiting_.size() - std::min(given, waiting_.size());
  secure_waiting(kept);
  std::vector<Waiting> arguments(waiting_.begin() + std::ptrdiff_t(kept), waiting_.end());
  waiting_.resize(kept);
  if (!arguments.empty() && arguments.front().is_pushed)
    std::reverse(arguments.begin(), arguments.end());

  if (!known)
    throw Mistake{node.function, fmt::format("there is no function '{}'", node.function.text())};
  Call lowered{result, *known};
  const Function& callee = whole_.program().functions[lowered.callee];
  const std::size_t fixed = callee.fixed_parameter_count();
  if (arguments.size() < given) {
    throw Mistake{node.function, fmt::format("this call takes {}, but finds {}",
                                             counted(given, "param"), arguments.size())};
  }
  if (given < fixed || (given > fixed && !callee.is_variadic)) {
    throw Mistake{node.function, fmt::format("'{}' takes {}, not {}", callee.name,
                                             counted(fixed, "argument"), given)};
  }
  for (const Waiting& argument : arguments) {
    const std::size_t position = lowered.arguments.size();
    const Width width =
        position < fixed ? callee.width_of(callee.parameters[position])
                         : std::max(own_width(argument.written).value_or(Width::word), Width::word);
    const Operand checked = operand(argument.written, width);
    lowered.arguments.push_back(argument.value.value_or(checked));
  }
  if (result && code_.function().width_of(*result) != callee.result) {
    throw Mistake{node.function, fmt::format("'{}' returns '{}', not '{}'", callee.name,
                                             callee.result ? type_name(*callee.result) : "void",
                                             type_name(code_.function().width_of(*result)))};
  }
  code_.add(std::move(lowered));
}

}  // namespace tacit::ir::listing
