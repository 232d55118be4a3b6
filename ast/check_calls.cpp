// Calls. A name that the program does not define itself may be one of the library's.
#include <fmt/core.h>

#include "ast/checker.h"
#include "support/text.h"

namespace tacit::ast {
namespace {

bool prints_a_number(std::string_view name) {
  return name == "println" || name == "print" || name == "output";
}

const FunctionType& type_of_function(const Symbol& function) {
  return std::get<FunctionType>(function.type->shape);
}

}  // namespace

const Symbol* Checker::called_function(Call& call) {
  const Location where = call.callee->where;
  const Name* name = as<Name>(call.callee->node);
  const Symbol* symbol = name != nullptr ? scopes_.find(name->text, Reach::all) : nullptr;
  if (name == nullptr || (symbol != nullptr && !is_function(symbol->type))) {
    const Type* type = check(*call.callee);
    if (!is_error(type)) fail(where, fmt::format("'{}' cannot be called", to_string(type)));
    return nullptr;
  }
  // A mere prototype of a library function gives way to the library's own.
  const auto definition = definitions_.find(name->text);
  if (definition == definitions_.end() && library_.contains(name->text)) {
    return library_.at(name->text);
  }
  if (symbol != nullptr) {
    if (!symbol->is_defined) first_uses_.emplace(symbol, where);
    return symbol;
  }
  if (definition != definitions_.end()) {
    Diagnostic& error =
        diagnostics_.error(where, fmt::format("'{}' is called before it is declared", name->text));
    error.hint = "move the function up, or put a prototype of it before this call";
    error.note = Note{definition->second->header->declarators.front().where, "it is defined here"};
  } else if (!unit_.skipped_names.contains(name->text)) {
    fail(where, fmt::format("there is no function '{}'", name->text));
  }
  return nullptr;
}

// `println` takes any integer, so the library has a wider one for what an int cannot hold.
const Symbol* Checker::number_printer(const Symbol* function, const Type* argument) const {
  if (!is_integer(argument) || are_compatible(promoted(argument), integer_type())) return function;
  return library_.at(is_signed(argument) ? "__println_long" : "__println_unsigned");
}

const Type* Checker::type_of(Call& call, Expr& expr) {
  call.function = called_function(call);
  for (Expr*& argument : call.arguments) check_value(argument);
  if (call.function == nullptr) return error_type();
  const std::string_view name = call.function->name;
  if (prints_a_number(name) && !definitions_.contains(name) && call.arguments.size() == 1) {
    call.function = number_printer(call.function, call.arguments.front()->type);
  }
  const FunctionType& type = type_of_function(*call.function);
  if (type.has_prototype) {
    check_arguments(call, expr.where);
  } else {
    calls_without_prototype_.emplace_back(&call, expr.where);
  }
  return type.result;
}

void Checker::check_arguments(Call& call, Location where) {
  const FunctionType& type = type_of_function(*call.function);
  if (!type.has_prototype) return;  // never defined, which is reported
  const std::size_t wanted = type.parameters.size();
  const std::size_t given = call.arguments.size();
  if (given < wanted || (given > wanted && !type.is_variadic)) {
    fail(where,
         fmt::format("'{}' takes {}{}, not {}", call.function->name,
                     type.is_variadic ? "at least " : "", counted(wanted, "argument"), given));
    return;
  }
  for (std::size_t i = 0; i < given; ++i) {
    Expr*& argument = call.arguments[i];
    if (i < wanted) {
      convert_as_assigned(argument, type.parameters[i], "pass");
    } else if (is_integer(argument->type)) {
      convert(argument, promoted(argument->type));
    } else if (!is_pointer(argument->type) && !is_error(argument->type)) {
      fail(argument->where, fmt::format("cannot pass '{}' to '...'", to_string(argument->type)));
    }
  }
}

}  // namespace tacit::ast
