// The values that a debugger works with: where each is, how it is shown, and how it is changed.
#pragma once

#include "driver/debug/debuggee.h"
#include "driver/debug/declarations.h"
#include "driver/inspect/texts.h"

namespace tacit::driver {

struct Stored {
  dos::Address address;
  const DataType* type;
  std::optional<ast::Bits> bits;
};

struct Term {
  struct InstructionPointer {};

  std::int64_t number = 0;               // of an array, its offset
  std::optional<std::uint16_t> segment;  // if it is an address
  std::variant<std::monostate, Stored, x86::Register, x86::Segment, dos::Flag, InstructionPointer>
      home;
  const DataType* target = nullptr;  // what the address leads to, if that is known
};

using NamedTerms = std::vector<std::pair<std::string, Term>>;

// The program as one of its frames sees it. Each of these throws Failure for what it cannot do.
class Scope {
 public:
  Scope(const Executable& executable, Declarations& declarations, Debuggee& debuggee,
        std::size_t frame_number)
      : executable_(executable),
        declarations_(declarations),
        debuggee_(debuggee),
        frame_(debuggee.frame(frame_number)) {}

  NamedTerms locals() const;  // those that are in sight, the innermost first
  NamedTerms globals() const;
  Term named(const std::string& name) const;
  Term stored(Stored place) const;
  Term element(const Term& of, std::int64_t index) const;
  Term member(const Term& of, std::string_view name) const;

  dos::Address address_of(const Term& term) const;
  std::string bytes_at(dos::Address address, std::uint32_t count) const;
  std::string text_of(const Term& term, std::optional<Radix> radix) const;
  void assign(const Term& target, std::int64_t value) const;

 private:
  Term register_named(const std::string& name) const;
  std::string text_of(const Stored& place, std::optional<Radix> radix) const;
  const DataType* plain_type(std::uint32_t element_bytes, std::uint32_t bytes) const {
    return declarations_.plain(element_bytes, bytes, executable_.map.is_compiled());
  }

  const Executable& executable_;
  Declarations& declarations_;
  Debuggee& debuggee_;
  Frame frame_;
};

}  // namespace tacit::driver
