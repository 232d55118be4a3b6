// What the library cannot say in the language. Each engine does these itself, and
// library/runtime.c says what each does.
#pragma once
#include <string_view>

namespace tacit::ir {

enum class Primitive {
  unknown_callee,  // whichever function a pointer leads to
  write_byte,
  read_bytes,
  exit,
  stack_pointer,
  wide_quotient,
  long_quotient,
  long_remainder,
  fill_bytes,
  fill_words,
  copy_bytes,
  copy_words,
  copy_apart,
};

struct PrimitiveTraits {
  std::string_view name;
  bool reads_through_pointers = false;
  bool writes_through_pointers = false;
};

constexpr PrimitiveTraits traits_of(Primitive primitive) {
  using enum Primitive;
  switch (primitive) {
    case unknown_callee: return {"__unknown_callee"};
    case write_byte: return {"__write_byte"};
    case read_bytes: return {"__read_bytes", false, true};
    case exit: return {"__exit"};
    case stack_pointer: return {"__stack_pointer"};
    case wide_quotient: return {"__wide_quotient"};
    case long_quotient: return {"__long_quotient"};
    case long_remainder: return {"__long_remainder"};
    case fill_bytes: return {"__fill_bytes", false, true};
    case fill_words: return {"__fill_words", false, true};
    case copy_bytes: return {"__copy_bytes", true, true};
    case copy_words: return {"__copy_words", true, true};
    case copy_apart: return {"__copy_apart", true, true};
  }
  return {};
}

constexpr void for_each_primitive(auto visit) {
  for (int i = 0; !traits_of(static_cast<Primitive>(i)).name.empty(); ++i)
    visit(static_cast<Primitive>(i));
}

}  // namespace tacit::ir
