// From types as they are written to types as they are meant. The specifiers give a base type, and
// each declarator derives its own from that.
#include <fmt/core.h>

#include <algorithm>

#include "ast/checker.h"

namespace tacit::ast {
namespace {

// Types are compared and printed by recursion, and typedefs could deepen them without end.
constexpr int derivation_limit = 256;

int derivation_depth(const Type* type) {
  return match(
      type->shape, [](const PointerType& pointer) { return 1 + derivation_depth(pointer.target); },
      [](const ArrayType& array) { return 1 + derivation_depth(array.element); },
      [](const auto&) { return 0; });
}

std::uint32_t aligned(std::uint32_t offset, std::uint32_t alignment) {
  return (offset + alignment - 1) / alignment * alignment;
}

long count(const Specifiers& specifiers, Specifier keyword) {
  return std::count(specifiers.keywords.begin(), specifiers.keywords.end(), keyword);
}

}  // namespace

const Type* Checker::base_type(const Specifiers& specifiers) {
  const Nesting nesting(*this, specifiers.where);
  const Type* type = nullptr;
  if (specifiers.tag != nullptr) {
    type = tag_type(*specifiers.tag);
  } else if (specifiers.typedef_name) {
    const std::string_view name = specifiers.typedef_name->text();
    const Symbol* symbol = scopes_.find(name, Reach::all);
    type = symbol != nullptr && symbol->kind == SymbolKind::type_name
               ? symbol->type
               : fail(*specifiers.typedef_name, fmt::format("'{}' is not a type here", name));
  } else {
    type = keyword_type(specifiers);
  }
  return count(specifiers, Specifier::const_) > 0 ? unit_.types.with_const(type) : type;
}

const Type* Checker::keyword_type(const Specifiers& specifiers) {
  using enum Specifier;
  const auto n = [&](Specifier keyword) { return count(specifiers, keyword); };
  if (n(floating) > 0) return fail(specifiers.where, "floating point is not supported");
  if (n(long_) == 2) return fail(specifiers.where, "'long long' is not supported");
  const long signs = n(signed_) + n(unsigned_);
  const long sizes = n(short_) + n(long_);
  const long bases = n(void_) + n(bool_) + n(char_) + n(int_);
  if (signs > 1 || sizes > 1 || bases > 1 || (n(char_) > 0 && sizes > 0) ||
      (n(void_) + n(bool_) > 0 && signs + sizes > 0)) {
    return fail(specifiers.where, fmt::format("'{}' is not a type", specifiers.where.text()));
  }
  using enum IntegerKind;
  const auto by_sign = [&](IntegerKind with_sign, IntegerKind without) {
    return integer_type(n(unsigned_) > 0 ? without : with_sign);
  };
  if (n(void_) > 0) return void_type();
  if (n(bool_) > 0) return integer_type(boolean);
  if (n(char_) > 0) return by_sign(signs > 0 ? signed_char : plain_char, unsigned_char);
  if (n(short_) > 0) return by_sign(signed_short, unsigned_short);
  if (n(long_) > 0) return by_sign(signed_long, unsigned_long);
  return by_sign(signed_int, unsigned_int);
}

const Type* Checker::tag_type(const TagSpecifier& written) {
  // A body defines the tag anew in this scope; a bare mention means the nearest one.
  Tag* tag = scopes_.find_tag(written.name, written.has_body ? Reach::innermost : Reach::all);
  if (tag == nullptr) {
    if (written.kind == TagKind::enumeration && !written.has_body) {
      return fail(written.where, fmt::format("'enum {}' is not defined", written.name));
    }
    tag = unit_.types.make_tag(written.kind, written.name);
    if (!written.name.empty()) scopes_.bind(tag);
  }
  const std::string title = fmt::format("'{} {}'", keyword_of(tag->kind), tag->name);
  if (tag->kind != written.kind) {
    return fail(written.where, fmt::format("'{}' was declared as {}", written.name, title));
  }
  if (written.has_body) {
    if (tag->has_body) return fail(written.where, title + " is defined twice");
    tag->has_body = true;
    if (written.kind == TagKind::enumeration) {
      define_enumerators(written);
    } else {
      define_record(*tag, written);
    }
  }
  return written.kind == TagKind::enumeration ? integer_type() : unit_.types.make(RecordType{tag});
}

void Checker::define_record(Tag& tag, const TagSpecifier& written) {
  for (const Declaration* member : written.members) {
    if (storage_class(member->specifiers)) {
      fail(member->specifiers.where, "a member cannot have a storage class");
    }
    if (member->declarators.empty()) fail(member->specifiers.where, "a member needs a name");
    const Type* base = base_type(member->specifiers);
    for (const Declarator& declarator : member->declarators) {
      add_field(tag, declarator, derived_type(base, declarator));
    }
  }
  tag.size = aligned(std::max(tag.size, 1U), tag.alignment);
  if (tag.size > object_size_limit) {
    fail(written.where, fmt::format("this {} takes {} bytes, and the limit is {}",
                                    keyword_of(tag.kind), tag.size, object_size_limit));
    tag.size = 1;
  }
  tag.is_complete = true;
}

void Checker::add_field(Tag& tag, const Declarator& declarator, const Type* type) {
  if (!is_complete(type)) {
    type = fail(declarator.where, fmt::format("member '{}' has type '{}', whose size is not known",
                                              declarator.name, to_string(type)));
  }
  if (tag.find(declarator.name) != nullptr) {
    fail(declarator.where, fmt::format("member '{}' is declared twice", declarator.name));
  }
  const std::uint32_t offset =
      tag.kind == TagKind::overlay ? 0 : aligned(tag.size, alignment_of(type));
  tag.fields.push_back({declarator.name, type, offset});
  tag.size = std::max(tag.size, offset + size_of(type));
  tag.alignment = std::max(tag.alignment, alignment_of(type));
}

void Checker::define_enumerators(const TagSpecifier& written) {
  std::int64_t next = 0;
  for (Enumerator enumerator : written.enumerators) {
    if (enumerator.value != nullptr) {
      next = check_constant(enumerator.value, "the value of an enumerator").value_or(0);
    }
    // Masks such as 0x8000 are common, so an enumerator may be as large as an unsigned int.
    if (next < INT16_MIN || next > UINT16_MAX) {
      fail(enumerator.name, fmt::format("the enumerator's value {} does not fit 16 bits", next));
      next = 0;
    }
    const Type* type = next > INT16_MAX ? integer_type(IntegerKind::unsigned_int) : integer_type();
    declare_here(SymbolKind::enumerator, enumerator.name.text(), type, enumerator.name)->value =
        next++;
  }
}

const Type* Checker::derived_type(const Type* base, const Declarator& declarator) {
  if (derivation_depth(base) + declarator.derivations.size() > derivation_limit) {
    return fail(declarator.where,
                fmt::format("this type is derived more than {} times", derivation_limit));
  }
  const Type* type = base;
  for (auto step = declarator.derivations.rbegin(); step != declarator.derivations.rend(); ++step) {
    type = match(
        *step,
        [&](const PointerTo& pointer) {
          if (is_error(type)) return type;
          if (is_function(type)) {
            return fail(declarator.where, "pointers to functions are not supported");
          }
          const Type* plain = unit_.types.pointer_to(type);
          return pointer.is_const ? unit_.types.with_const(plain) : plain;
        },
        [&](const ArrayOf& array) { return array_type(type, array, declarator.where); },
        [&](const FunctionOf& function) {
          return function_type(type, function, declarator.where);
        });
  }
  return type;
}

const Type* Checker::array_type(const Type* element, const ArrayOf& array, Location where) {
  if (is_error(element)) return element;
  if (!is_complete(element)) {
    return fail(where, fmt::format("an array cannot hold '{}', whose size is not known",
                                   to_string(element)));
  }
  if (array.length == nullptr) return unit_.types.make(ArrayType{element, std::nullopt});
  Expr* written = array.length;
  const std::optional<std::int64_t> length = check_constant(written, "the length of an array");
  if (!length) return error_type();
  if (*length <= 0) {
    return fail(written->where, fmt::format("an array cannot have {} elements", *length));
  }
  if (*length * size_of(element) > object_size_limit) {
    return fail(where, fmt::format("this array takes {} bytes, and the limit is {}",
                                   *length * size_of(element), object_size_limit));
  }
  return unit_.types.make(ArrayType{element, static_cast<std::uint32_t>(*length)});
}

const Type* Checker::function_type(const Type* result, const FunctionOf& function, Location where) {
  if (is_array(result) || is_function(result)) {
    result = fail(where, fmt::format("a function cannot return '{}'", to_string(result)));
  }
  FunctionType type{result, {}, function.is_variadic, !function.parameters.empty()};
  for (const Declaration* parameter : function.parameters) {
    const Declarator& declarator = parameter->declarators.front();
    const Type* written = written_type(*parameter);
    if (is_void(written)) {
      if (function.parameters.size() == 1 && declarator.name.empty()) break;
      written = fail(parameter->specifiers.where, "a parameter cannot have type 'void'");
    } else if (is_function(written)) {
      written = fail(declarator.where, "pointers to functions are not supported");
    } else if (const auto* array = written->get<ArrayType>()) {
      written = unit_.types.pointer_to(array->element);
    }
    type.parameters.push_back(written);
  }
  return unit_.types.make(std::move(type));
}

const Type* Checker::written_type(const Declaration& declaration) {
  const Nesting nesting(*this, declaration.specifiers.where);
  if (storage_class(declaration.specifiers).value_or(Specifier::automatic) !=
      Specifier::automatic) {
    fail(declaration.specifiers.where, "a storage class is not allowed here");
  }
  return derived_type(base_type(declaration.specifiers), declaration.declarators.front());
}

}  // namespace tacit::ast
