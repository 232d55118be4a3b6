// From a listing to a program: its globals and functions, and which name means which.
#include <fmt/core.h>

#include <algorithm>

#include "ir/resolving.h"

namespace tacit::ir::listing {
namespace {

constexpr std::uint32_t undeclared_array_length = 256;

bool returns_a_value(const Statement* statement) {
  const ReturnOf* back = as<ReturnOf>(statement->node);
  return back != nullptr && back->value;
}

bool is_string(const Declare& declare) {
  const auto is_byte = [](const Item& item) {
    return is<Number>(item.term) && item.width.value_or(Width::byte) == Width::byte;
  };
  return declare.keeping == Keeping::constant && declare.width == Width::byte && declare.length &&
         std::all_of(declare.initial.begin(), declare.initial.end(), is_byte);
}

}  // namespace

// A pattern of bits may be written with a sign or without.
Constant fitted(const Number& number, Width width) {
  const std::int64_t patterns = std::int64_t{1} << bits_in(width);
  if (number.value < -patterns / 2 || number.value >= patterns) {
    throw Mistake{number.where,
                  fmt::format("{} does not fit in '{}'", number.value, type_name(width))};
  }
  return constant(number.value, width);
}

std::uint32_t declared_stride(const Declare& declare) {
  return declare.length && !declare.length->in_bytes ? bytes_in(declare.width) : 1;
}

Shape declared_shape(const Declare& declare) {
  if (!declare.length) return {declare.width};
  const std::int64_t size = declare.length->count.value * declared_stride(declare);
  if (size < 1 || size > UINT16_MAX) {
    throw Mistake{declare.length->count.where, "an array must take from 1 to 65535 bytes"};
  }
  return {declare.width, static_cast<std::uint32_t>(size)};
}

std::vector<ProgramResolver::Body> ProgramResolver::split_into_bodies(const Listing& listing) {
  std::vector<Body> bodies;
  Body top_level{nullptr};
  bool is_in_function = false;
  const auto expect_closed = [&] {
    if (is_in_function)
      diagnostics_.error(bodies.back().heading->where, "this 'func' has no 'endfunc'");
  };
  for (const Statement& statement : listing) {
    const Declare* declare = as<Declare>(statement.node);
    if (const Assign* assign = as<Assign>(statement.node)) {
      assigned_names_.insert(assign->target.text());
    }
    if (is<BeginFunction>(statement.node)) {
      expect_closed();
      bodies.push_back({&statement});
      is_in_function = true;
    } else if (is<EndFunction>(statement.node)) {
      if (!is_in_function) diagnostics_.error(statement.where, "this 'endfunc' has no 'func'");
      is_in_function = false;
    } else if (declare != nullptr && declare->keeping != Keeping::automatic &&
               (!is_in_function || declare->keeping != Keeping::by_position)) {
      declarations_.push_back(declare);
    } else {
      (is_in_function ? bodies.back() : top_level).statements.push_back(&statement);
    }
  }
  expect_closed();
  bodies.push_back(std::move(top_level));
  return bodies;
}

void ProgramResolver::declare_function(Body& body) {
  if (body.heading == nullptr) {
    program_.top_level = body.id = program_.functions.add(top_level_heading());
    return;
  }
  const auto& [result, name, parameters] = std::get<BeginFunction>(body.heading->node);
  Function function{std::string(name.text()), Origin::user, name.line()};
  if (const auto* written = as<std::optional<Width>>(result)) {
    function.result = *written;
  } else if (std::any_of(body.statements.begin(), body.statements.end(), returns_a_value)) {
    function.result = Width::word;
  }
  for (const Parameter& parameter : parameters) {
    function.parameters.push_back(function.variables.add(
        {std::string(parameter.name.text()), Storage::local, {parameter.width}}));
    if (function.is_variadic) diagnostics_.error(parameter.name, "no parameter can follow '...'");
    function.is_variadic = parameter.takes_extras;
  }
  body.id = program_.functions.add(std::move(function));
  if (!functions_.emplace(name.text(), body.id).second) {
    diagnostics_.error(name, fmt::format("'{}' is defined twice", name.text()));
  }
}

void ProgramResolver::declare_global(const Declare& declare) {
  const std::string_view name = declare.name.text();
  if (globals_.contains(name)) {
    throw Mistake{declare.name, fmt::format("'{}' is declared twice", name)};
  }
  GlobalKind kind =
      declare.keeping == Keeping::outside ? GlobalKind::outside : GlobalKind::declared;
  if (is_string(declare)) kind = GlobalKind::string;
  const GlobalId id = program_.globals.add({std::string(name), kind, declared_shape(declare)});
  globals_[name] = {id, declared_stride(declare)};
}

void ProgramResolver::initialize_global(const Declare& declare) {
  const std::optional<Named<GlobalId>> declared = global_named(declare.name.text());
  if (!declared) return;
  std::vector<Datum> data;
  std::uint32_t size = 0;
  for (const auto& [written_width, term] : declare.initial) {
    if (const Number* number = as<Number>(term)) {
      const Width width = written_width.value_or(declare.width);
      data.emplace_back(fitted(*number, width));
      size += bytes_in(width);
    } else if (const AddressOfName* address = as<AddressOfName>(term)) {
      const auto known = global_named(address->name.text());
      const auto [id, stride] = known ? *known : add_undeclared(address->name.text(), false);
      const Constant offset = fitted({address->where, address->index * stride}, Width::word);
      data.emplace_back(GlobalAddress{id, static_cast<std::int16_t>(offset.value)});
      size += bytes_in(Width::word);
    } else {
      throw Mistake{place_of(term), "an initial value must be a number or an address"};
    }
    if (size > program_.globals[declared->id].shape.size()) {
      throw Mistake{place_of(term), fmt::format("this does not fit in '{}'", declare.name.text())};
    }
  }
  if (!declare.length && !data.empty() &&
      (data.size() > 1 || size != std::uint32_t(bytes_in(declare.width)))) {
    throw Mistake{declare.name, "a variable that is not an array takes one value of its own type"};
  }
  program_.globals[declared->id].initial = std::move(data);
}

std::optional<FunctionId> ProgramResolver::find_function(std::string_view name) const {
  if (const auto own = functions_.find(name); own != functions_.end()) return own->second;
  // The second names are those of Stanford's Decaf, where BeginFunc comes from.
  return program_.find_function(name == "_PrintInt"      ? "println"
                                : name == "_ReadInteger" ? "input"
                                                         : name,
                                Origin::library);
}

std::optional<Named<GlobalId>> ProgramResolver::global_named(std::string_view name) const {
  const auto found = globals_.find(name);
  if (found == globals_.end()) return std::nullopt;
  return found->second;
}

// A name that is indexed is an array, unless it is also assigned, which makes it a pointer.
Named<GlobalId> ProgramResolver::add_undeclared(std::string_view name, bool is_indexed) {
  Global global{std::string(name), GlobalKind::outside};
  std::uint32_t stride = 1;
  if (is_indexed && !assigned_names_.contains(name)) {
    stride = bytes_in(Width::word);
    global.kind = GlobalKind::declared;
    global.shape.array_bytes = undeclared_array_length * stride;
  }
  return globals_[name] = {program_.globals.add(std::move(global)), stride};
}

void ProgramResolver::resolve(const Listing& listing) {
  std::vector<Body> bodies = split_into_bodies(listing);
  for (Body& body : bodies) declare_function(body);
  for (const Declare* declare : declarations_) attempt([&] { declare_global(*declare); });
  for (const auto& [heading, statements, id] : bodies) {
    program_.functions[id] =
        BodyResolver(*this, program_.functions[id])
            .resolve(heading != nullptr ? as<BeginFunction>(heading->node) : nullptr, statements);
  }
  for (const Declare* declare : declarations_) attempt([&] { initialize_global(*declare); });
  const bool has_outside =
      std::any_of(program_.globals.begin(), program_.globals.end(),
                  [](const Global& global) { return global.kind == GlobalKind::outside; });
  program_.is_runnable =
      program_.main() || !bodies.back().statements.empty() || has_outside || bodies.size() == 1;
}

Program resolve(const Listing& listing, Program library, Diagnostics& diagnostics) {
  ProgramResolver(library, diagnostics).resolve(listing);
  return library;
}

}  // namespace tacit::ir::listing
