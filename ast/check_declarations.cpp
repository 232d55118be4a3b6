// The walk over a whole file, and the declarations that bring names into scope.
#include <fmt/core.h>

#include "ast/check.h"
#include "ast/checker.h"

namespace tacit::ast {
namespace {

Declarator& declarator_of(const FunctionDefinition& definition) {
  return definition.header->declarators.front();
}

// Of two compatible types, the one that says more: `int[3]` over `int[]`, `f(int)` over `f()`.
const Type* more_complete(const Type* earlier, const Type* later) {
  if (const auto* function = earlier->get<FunctionType>()) {
    return function->has_prototype ? earlier : later;
  }
  return is_complete(earlier) ? earlier : later;
}

bool is_valid_main(const FunctionType& type) {
  const auto is_int = [](const Type* candidate) {
    return are_compatible(candidate, integer_type());
  };
  const auto& parameters = type.parameters;
  return (is_void(type.result) || is_int(type.result)) && !type.is_variadic &&
         (parameters.empty() ||
          (parameters.size() == 2 && is_int(parameters[0]) && is_pointer(parameters[1])));
}

}  // namespace

void check(Unit& unit, Dialect dialect, const Unit* library, Diagnostics& diagnostics) {
  Checker(unit, dialect, library, diagnostics).check_unit();
}

Checker::Checker(Unit& unit, Dialect dialect, const Unit* library, Diagnostics& diagnostics)
    : unit_(unit), dialect_(dialect), diagnostics_(diagnostics) {
  for (Stmt* item : unit.items) {
    if (auto* definition = as<FunctionDefinition>(item->node)) {
      definitions_.emplace(declarator_of(*definition).name, definition);
    }
  }
  if (library == nullptr) return;
  for (const Symbol& symbol : library->symbols) {
    if (symbol.kind == SymbolKind::function && !symbol.is_static) library_[symbol.name] = &symbol;
  }
}

Checker::Nesting::Nesting(Checker& checker, Location where) : checker_(checker) {
  if (checker_.depth_ == nesting_limit) throw TooDeep{where};
  ++checker_.depth_;
}

const Type* Checker::fail(Location where, std::string message) {
  diagnostics_.error(where, std::move(message));
  return error_type();
}

void Checker::report_repeat(Location where, Location first, std::string message) {
  diagnostics_.error(where, std::move(message)).note = Note{first, "the first one is here"};
}

void Checker::check_unit() {
  try {
    for (Stmt* item : unit_.items) {
      const bool is_c =
          is<Declare>(item->node) || is<FunctionDefinition>(item->node) || is<Empty>(item->node);
      if (is_c || dialect_ == Dialect::script) {
        check(*item);
      } else {
        diagnostics_.error(item->where, "a statement must be inside a function").hint =
            "a .src file may have statements outside functions";
      }
    }
  } catch (const TooDeep& too_deep) {
    fail(too_deep.where, fmt::format("this is nested more than {} deep", nesting_limit));
    return;
  }
  check_gotos();
  // By now every definition has been seen, and with it the parameters that these calls lacked.
  for (const auto& [call, where] : std::exchange(calls_without_prototype_, {})) {
    check_arguments(*call, where);
  }
  report_undefined();
}

void Checker::report_undefined() {
  if (dialect_ == Dialect::library) return;
  for (Symbol& symbol : unit_.symbols) {
    const auto use = first_uses_.find(&symbol);
    if (!symbol.is_defined && use != first_uses_.end() &&
        !unit_.skipped_names.contains(symbol.name)) {
      fail(use->second, fmt::format("'{}' is declared but never defined", symbol.name));
    }
  }
  // An undeclared name that only functions mention is far more often a slip than an input.
  for (const auto& [name, where] : outside_only_in_functions_) {
    if (outside_at_top_level_.contains(name)) continue;
    diagnostics_.error(where, fmt::format("'{}' is not declared", name)).hint =
        "a name may go undeclared only if a statement outside the functions uses it";
  }
}

std::optional<Specifier> Checker::storage_class(const Specifiers& specifiers) {
  std::optional<Specifier> storage;
  for (const Specifier keyword : specifiers.keywords) {
    if (keyword < Specifier::typedef_) continue;
    if (storage) fail(specifiers.where, "a declaration can have only one storage class");
    storage = keyword;
  }
  return storage;
}

Symbol* Checker::new_symbol(SymbolKind kind, std::string_view name, const Type* type,
                            Location where) {
  return &unit_.symbols.emplace_back(Symbol{kind, name, type, where});
}

Symbol* Checker::declare_here(SymbolKind kind, std::string_view name, const Type* type,
                              Location where) {
  if (const Symbol* earlier = scopes_.find(name, Reach::innermost)) {
    report_repeat(where, earlier->where, fmt::format("'{}' is declared twice", name));
  }
  Symbol* symbol = new_symbol(kind, name, type, where);
  symbol->is_defined = true;
  scopes_.bind(symbol);
  return symbol;
}

// A function or a global may be declared many times, in any scope, and is one thing throughout.
Symbol* Checker::declare_linked(SymbolKind kind, const Declarator& declarator, const Type* type) {
  const std::string_view name = declarator.name;
  if (const auto used = outside_.find(name); used != outside_.end()) {
    diagnostics_.error(declarator.where, fmt::format("'{}' is declared after it was used", name))
        .note = Note{used->second->where, "it is used here"};
    outside_at_top_level_.insert(name);
  }
  Symbol*& symbol = linked_[name];
  const Symbol* in_scope = scopes_.find(name, Reach::innermost);
  if (in_scope != nullptr && in_scope != symbol) {
    return declare_here(kind, name, type, declarator.where);
  }
  if (symbol == nullptr) {
    symbol = new_symbol(kind, name, type, declarator.where);
  } else if (symbol->kind == kind && are_compatible(symbol->type, type)) {
    symbol->type = more_complete(symbol->type, type);
  } else {
    report_repeat(declarator.where, symbol->where,
                  fmt::format("'{}' is declared as '{}', but was '{}' before", name,
                              to_string(type), to_string(symbol->type)));
    symbol = new_symbol(kind, name, type, declarator.where);
  }
  scopes_.bind(symbol);
  return symbol;
}

void Checker::declare(Declaration& declaration) {
  const std::optional<Specifier> storage = storage_class(declaration.specifiers);
  const TagSpecifier* tag = declaration.specifiers.tag;
  if (declaration.declarators.empty() && tag == nullptr) {
    fail(declaration.specifiers.where, "this declaration declares nothing");
  }
  const Type* base = base_type(declaration.specifiers);
  for (Declarator& declarator : declaration.declarators) {
    const Type* type = derived_type(base, declarator);
    if (storage != Specifier::typedef_ && !is_function(type)) {
      declare_variable(declarator, type, storage);
      continue;
    }
    declarator.symbol =
        storage == Specifier::typedef_
            ? declare_here(SymbolKind::type_name, declarator.name, type, declarator.where)
            : declare_linked(SymbolKind::function, declarator, type);
    if (declarator.initializer != nullptr) {
      fail(declarator.where, "only a variable can have an initializer");
    }
  }
}

void Checker::declare_variable(Declarator& declarator, const Type* type,
                               std::optional<Specifier> storage) {
  const bool is_extern = storage == Specifier::extern_;
  const bool has_initializer = declarator.initializer != nullptr;
  if (scopes_.at_file_scope() ? storage == Specifier::automatic : is_extern && has_initializer) {
    fail(declarator.where, "this storage class is not allowed here");
  }
  Symbol* symbol = nullptr;
  if (scopes_.at_file_scope() || is_extern) {
    symbol = declare_linked(SymbolKind::global, declarator, type);
    symbol->is_defined = symbol->is_defined || !is_extern || has_initializer;
  } else {
    const SymbolKind kind = storage == Specifier::static_ ? SymbolKind::global : SymbolKind::local;
    symbol = declare_here(kind, declarator.name, type, declarator.where);
  }
  declarator.symbol = symbol;

  const bool size_comes_later = has_initializer ? is_array(type) : is_extern;
  if (!is_complete(symbol->type) && !size_comes_later) {
    symbol->type = fail(declarator.where, fmt::format("'{}' has type '{}', whose size is not known",
                                                      symbol->name, to_string(type)));
  }
  if (!has_initializer) return;
  if (std::exchange(symbol->has_initializer, true)) {
    report_repeat(declarator.where, symbol->where,
                  fmt::format("'{}' is defined twice", symbol->name));
  }
  initialize(declarator);
}

void Checker::define_function(FunctionDefinition& definition) {
  Declarator& declarator = declarator_of(definition);
  const std::optional<Specifier> storage = storage_class(definition.header->specifiers);
  const Type* written = derived_type(base_type(definition.header->specifiers), declarator);
  if (is_error(written)) return;
  if (declarator.derivations.empty() || !is_function(written) || storage == Specifier::typedef_) {
    fail(declarator.where, fmt::format("'{}' has a body, but is not a function", declarator.name));
    return;
  }
  FunctionType type = std::get<FunctionType>(written->shape);
  type.has_prototype = true;  // in a definition, `f()` has no parameters
  if (!is_void(type.result) && !is_complete(type.result)) {
    type.result = fail(declarator.where, fmt::format("'{}' returns '{}', whose size is not known",
                                                     declarator.name, to_string(type.result)));
  }
  if (declarator.name == "main" && !is_valid_main(type)) {
    fail(declarator.where, "'main' must return int or void, and take nothing or (int, char **)");
  }
  Symbol* symbol = declare_linked(SymbolKind::function, declarator, unit_.types.make(type));
  if (std::exchange(symbol->is_defined, true)) {
    report_repeat(declarator.where, symbol->where,
                  fmt::format("'{}' is defined twice", symbol->name));
  }
  symbol->is_static = storage == Specifier::static_;
  declarator.symbol = symbol;

  Body top_level = std::exchange(body_, Body{symbol});
  scopes_.open();
  declare_parameters(definition, type);
  for (Stmt* item : std::get<Block>(definition.body->node).items) check(*item);
  scopes_.close();
  check_gotos();
  body_ = std::move(top_level);
}

void Checker::declare_parameters(FunctionDefinition& definition, const FunctionType& type) {
  const Declarator& header = declarator_of(definition);
  const auto& written = std::get<FunctionOf>(header.derivations.front()).parameters;
  for (std::size_t i = 0; i < type.parameters.size(); ++i) {
    Declarator& parameter = written[i]->declarators.front();
    if (parameter.name.empty()) {
      fail(written[i]->specifiers.where, "this parameter needs a name");
      continue;
    }
    declare_variable(parameter, type.parameters[i], Specifier::automatic);
    definition.parameters.push_back(parameter.symbol);
  }
  if (type.is_variadic) {
    const Type* pointer = unit_.types.pointer_to(void_type());
    definition.parameters.push_back(
        declare_here(SymbolKind::local, extra_arguments_name, pointer, header.where));
  }
}

}  // namespace tacit::ast
