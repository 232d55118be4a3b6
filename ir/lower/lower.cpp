// Lowering a whole unit: its symbols become globals and function signatures, and then each body is
// translated.
#include "ir/lower/lower.h"

#include <algorithm>
#include <stdexcept>

#include "ast/check/constants.h"
#include "ir/lower/lowering.h"

namespace tacit::ir {
namespace {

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

UnitLowering::UnitLowering(std::span<const ast::Unit> units, const ast::Unit* library,
                           Program& program, Diagnostics& diagnostics)
    : units_(units),
      library_(library),
      program_(program),
      diagnostics_(diagnostics),
      origin_(library != nullptr ? Origin::user : Origin::library) {
  const auto for_each_symbol = [&](auto visit) {
    for (const ast::Unit& unit : units) {
      for (const ast::Symbol& symbol : unit.symbols) {
        if (symbol.elsewhere == nullptr) visit(symbol);
      }
    }
  };
  for_each_symbol([&](const ast::Symbol& symbol) {
    const bool is_outside = symbol.kind == ast::SymbolKind::outside;
    if (symbol.kind == ast::SymbolKind::function) {
      if (origin_ == Origin::user ? symbol.is_defined : !symbol.calls_through_pointer)
        declare_function(symbol);
    } else if (is_outside || (symbol.kind == ast::SymbolKind::global && symbol.is_defined)) {
      const GlobalKind kind = is_outside                ? GlobalKind::outside
                              : origin_ == Origin::user ? GlobalKind::declared
                                                        : GlobalKind::library;
      globals_[&symbol] =
          program.globals.add({std::string(symbol.name), kind, shape_of(symbol.type)});
    }
  });
  // Only now, because an initializer may point to any global.
  for_each_symbol([&](const ast::Symbol& symbol) {
    if (symbol.initial.empty()) return;
    std::vector<Datum> data = initial_data(symbol);
    program.globals[global_of(&symbol)].initial = std::move(data);
  });
}

FunctionId UnitLowering::declare_function(const ast::Symbol& symbol) {
  const auto& type = std::get<ast::FunctionType>(symbol.type->shape);
  Function signature{std::string(symbol.name), origin_};
  if (ast::is_scalar(type.result)) signature.result = passed_width(type.result);
  signature.is_variadic = type.is_variadic;
  if (!symbol.is_defined) {
    signature.primitive = primitive_named(symbol.name);
    if (!signature.primitive) throw std::logic_error("the library lacks " + signature.name);
    for (const ast::Type* parameter : type.parameters)
      signature.parameters.push_back(signature.new_temporary(passed_width(parameter)));
  }
  return functions_[&symbol] = program_.functions.add(std::move(signature));
}

Datum UnitLowering::datum_of(const ast::Expr& expr) {
  const ast::ConstantValue known = ast::constant_value(expr).value();
  const auto bytes = static_cast<std::int16_t>(known.offset);
  if (is<std::monostate>(known.base)) {
    note_number_as(constant(known.offset), expr.type);
  } else {
    note_address_as(expr.type);
  }
  return match(
      known.base,
      [&](std::monostate) -> Datum { return constant(known.offset, width_of(expr.type)); },
      [&](const ast::Symbol* target) -> Datum {
        if (target->kind == ast::SymbolKind::function)
          return constant(pointer_to(target).value + bytes);
        return GlobalAddress{global_of(target), bytes};
      },
      [&](const ast::String* text) -> Datum {
        return GlobalAddress{global_of(*text), bytes};
      });
}

std::vector<Datum> UnitLowering::initial_data(const ast::Symbol& symbol) {
  std::map<std::uint32_t, Datum> image;
  for (const auto& [offset, expr, bits] : symbol.initial) {
    const std::uint32_t size = ast::size_of(expr->type);
    if (const auto* string = as<ast::String>(expr->node)) {
      for (std::uint32_t i = 0; i < size; ++i)
        image[offset + i] = constant(string->bytes[i], Width::byte);
    } else if (bits) {
      const std::uint64_t mask = ((std::uint64_t{1} << bits->count) - 1) << bits->shift;
      const std::uint64_t value =
          static_cast<std::uint64_t>(ast::constant_integer(*expr).value_or(0)) << bits->shift &
          mask;
      for (std::uint32_t i = bits->shift / 8; mask >> 8 * i != 0; ++i) {
        Datum& byte = image.try_emplace(offset + i, constant(0, Width::byte)).first->second;
        byte = constant((is<Constant>(byte) ? std::get<Constant>(byte).value : 0) | value >> 8 * i,
                        Width::byte);
      }
    } else {
      image[offset] = datum_of(*expr);
    }
  }

  const Width element = shape_of(symbol.type).width;
  std::vector<Datum> data;
  std::uint32_t filled = 0;
  for (const auto& [offset, datum] : image) {
    if (offset < filled) continue;
    while (filled < offset) {
      const std::uint32_t step = bytes_in(element);
      const Width gap = filled % step == 0 && offset - filled >= step ? element : Width::byte;
      data.emplace_back(constant(0, gap));
      filled += bytes_in(gap);
    }
    filled += bytes_in(is<Constant>(datum) ? std::get<Constant>(datum).width : Width::word);
    data.push_back(datum);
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

// A library function that calls through a pointer must know the program's functions, so the program
// gets a copy of its own.
FunctionId UnitLowering::function_of(const ast::Symbol* symbol) {
  symbol = definition_of(symbol);
  if (const auto own = functions_.find(symbol); own != functions_.end()) return own->second;
  return symbol->calls_through_pointer ? declare_function(*symbol) : library_function(symbol->name);
}

FunctionId UnitLowering::library_function(std::string_view name) const {
  return program_.find_function(name, Origin::library).value();
}

void UnitLowering::lower_function(const ast::Stmt& item, bool is_users) {
  const auto* definition = as<ast::FunctionDefinition>(item.node);
  const auto id = definition != nullptr
                      ? functions_.find(definition->header->declarators.front().symbol)
                      : functions_.end();
  if (id == functions_.end()) return;
  const FunctionId lowered = id->second;
  Function signature = program_.functions[lowered];
  if (is_users) signature.line = definition->header->declarators.front().where.program_line();
  Function function =
      FunctionLowering(*this, std::move(signature), is_users).lower_definition(item);
  program_.functions[lowered] = std::move(function);
}

void UnitLowering::lower_functions() {
  for (const ast::Unit& unit : units_) {
    for (const ast::Stmt* item : unit.items) lower_function(*item, origin_ == Origin::user);
  }
}

void UnitLowering::finish() {
  for (const ast::Stmt* item : library_->items) lower_function(*item, false);
  for (const auto& [call_type, id] : dispatchers_)
    program_.functions[id] = dispatcher_body(call_type, program_.functions[id]);
}

Program lower_library(const ast::Unit& unit) {
  Program program;
  Diagnostics none;
  UnitLowering({&unit, 1}, nullptr, program, none).lower_functions();
  return program;
}

Program lower(std::span<const ast::Unit> units, const ast::Unit& library, Program program,
              Diagnostics& diagnostics) {
  UnitLowering lowering(units, &library, program, diagnostics);
  lowering.lower_functions();
  Function top_level =
      FunctionLowering(lowering, top_level_signature(), true).lower_top_level(units);
  lowering.finish();
  program.top_level = program.functions.add(std::move(top_level));
  program.is_runnable = program.main() || !program.functions[program.top_level].is_empty();
  return program;
}

}  // namespace tacit::ir
