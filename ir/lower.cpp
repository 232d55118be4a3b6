// Lowering a whole unit: its symbols become globals and function headings, and then each body is
// translated.
#include "ir/lower.h"

#include <stdexcept>

#include "ast/constants.h"
#include "ir/lowering.h"

namespace tacit::ir {
namespace {

Primitive primitive_named(std::string_view name) {
  if (name == "__write_byte") return Primitive::write_byte;
  if (name == "__read_bytes") return Primitive::read_bytes;
  if (name == "__exit") return Primitive::exit;
  if (name == "__wide_quotient") return Primitive::wide_quotient;
  if (name == "__wide_remainder") return Primitive::wide_remainder;
  throw std::logic_error("the library does not define " + std::string(name));
}

std::vector<Datum> bytes_as_data(std::string_view bytes) {
  std::vector<Datum> data;
  for (const char byte : bytes) data.emplace_back(constant(byte, Width::byte));
  return data;
}

bool is_zero(const Datum& datum) {
  const Constant* known = as<Constant>(datum);
  return known != nullptr && known->value == 0;
}

}  // namespace

Width width_of(const ast::Type* scalar) { return static_cast<Width>(ast::size_of(scalar)); }

Width passed_width(const ast::Type* type) {
  return ast::is_scalar(type) ? std::max(width_of(type), Width::word) : Width::word;
}

Shape shape_of(const ast::Type* type) {
  if (ast::is_scalar(type)) return {width_of(type)};
  const auto* array = type->get<ast::ArrayType>();
  const Width element = array != nullptr ? shape_of(array->element).width
                                         : static_cast<Width>(ast::alignment_of(type));
  return {element, ast::size_of(type)};
}

UnitLowering::UnitLowering(const ast::Unit& unit, Program& program, Origin origin)
    : unit_(unit), program_(program), origin_(origin) {
  const GlobalKind declared = origin == Origin::user ? GlobalKind::declared : GlobalKind::library;
  for (const ast::Symbol& symbol : unit.symbols) {
    const bool is_outside = symbol.kind == ast::SymbolKind::outside;
    if (symbol.kind == ast::SymbolKind::function) {
      if (symbol.is_defined || origin == Origin::library) declare_function(symbol);
    } else if (is_outside || (symbol.kind == ast::SymbolKind::global && symbol.is_defined)) {
      globals_[&symbol] =
          program.globals.add({std::string(symbol.name),
                               is_outside ? GlobalKind::outside : declared, shape_of(symbol.type)});
    }
  }
  // Only now, because an initializer may point to any global.
  for (const ast::Symbol& symbol : unit.symbols) {
    if (symbol.initial.empty()) continue;
    std::vector<Datum> data = initial_data(symbol);
    program.globals[global_of(&symbol)].initial = std::move(data);
  }
}

void UnitLowering::declare_function(const ast::Symbol& symbol) {
  const auto& type = std::get<ast::FunctionType>(symbol.type->shape);
  Function heading{std::string(symbol.name), origin_};
  if (ast::is_scalar(type.result)) heading.result = passed_width(type.result);
  heading.is_variadic = type.is_variadic;
  if (!symbol.is_defined) {
    heading.primitive = primitive_named(symbol.name);
    for (const ast::Type* parameter : type.parameters) {
      heading.parameters.push_back(heading.new_temporary(passed_width(parameter)));
    }
  }
  functions_[&symbol] = program_.functions.add(std::move(heading));
}

std::vector<Datum> UnitLowering::initial_data(const ast::Symbol& symbol) {
  const Width element = shape_of(symbol.type).width;
  std::vector<Datum> data;
  std::uint32_t filled = 0;
  for (const auto& [offset, expr] : symbol.initial) {
    while (filled < offset) {
      const std::uint32_t step = bytes_in(element);
      const Width gap = filled % step == 0 && offset - filled >= step ? element : Width::byte;
      data.emplace_back(constant(0, gap));
      filled += bytes_in(gap);
    }
    const std::uint32_t size = ast::size_of(expr->type);
    filled += size;
    if (const auto* string = as<ast::String>(expr->node)) {
      for (const Datum& byte : bytes_as_data({string->bytes.c_str(), size})) data.push_back(byte);
      continue;
    }
    const ast::ConstantValue known = *ast::constant_value(*expr);
    const auto bytes = static_cast<std::int16_t>(known.offset);
    data.push_back(match(
        known.base,
        [&](std::monostate) -> Datum { return constant(known.offset, static_cast<Width>(size)); },
        [&](const ast::Symbol* target) -> Datum {
          return GlobalAddress{global_of(target), bytes};
        },
        [&](const ast::String* text) -> Datum {
          return GlobalAddress{global_of(*text), bytes};
        }));
  }
  while (!data.empty() && is_zero(data.back())) data.pop_back();
  return data;
}

GlobalId UnitLowering::global_of(const ast::String& string) {
  const auto [entry, is_new] = strings_.try_emplace(string.bytes);
  if (is_new) {
    entry->second =
        program_.globals.add({"string" + std::to_string(strings_.size()),
                              origin_ == Origin::user ? GlobalKind::string : GlobalKind::library,
                              {Width::byte, static_cast<std::uint32_t>(string.bytes.size() + 1)},
                              bytes_as_data(string.bytes)});
  }
  return entry->second;
}

FunctionId UnitLowering::function_of(const ast::Symbol* symbol) const {
  const auto own = functions_.find(symbol);
  return own != functions_.end() ? own->second : library_function(symbol->name);
}

FunctionId UnitLowering::library_function(std::string_view name) const {
  return program_.find_function(name, Origin::library).value();
}

void UnitLowering::lower_functions() {
  for (const ast::Stmt* item : unit_.items) {
    const auto* definition = as<ast::FunctionDefinition>(item->node);
    if (definition == nullptr) continue;
    const ast::Declarator& declarator = definition->header->declarators.front();
    Function& function = program_.functions[function_of(declarator.symbol)];
    if (origin_ == Origin::user) function.line = declarator.where.line();
    function = FunctionLowering(*this, function).lower_definition(*item);
  }
}

Program lower_library(const ast::Unit& unit) {
  Program program;
  UnitLowering(unit, program, Origin::library).lower_functions();
  return program;
}

Program lower(const ast::Unit& unit, Program library) {
  Program program = std::move(library);
  UnitLowering lowering(unit, program, Origin::user);
  lowering.lower_functions();
  program.top_level = program.functions.add(
      FunctionLowering(lowering, top_level_heading()).lower_top_level(unit.items));
  program.is_runnable = program.main() || !program.functions[program.top_level].is_empty();
  return program;
}

}  // namespace tacit::ir
