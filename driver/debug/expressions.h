// The debugger's expressions: numbers, variables, $registers, a[i], *p, &x, SEGMENT:OFFSET, and C's
// arithmetic and comparisons.
#pragma once

#include "driver/debug/debuggee.h"
#include "driver/inspect/texts.h"

namespace tacit::driver {

struct Term {
  struct Stored {
    dos::Address address;
    std::uint32_t element_bytes;
    std::uint32_t bytes;
  };
  struct InstructionPointer {};

  std::int64_t number = 0;               // of an array, its offset
  std::optional<std::uint16_t> segment;  // if it is an address, and not one in DS
  std::variant<std::monostate, Stored, x86::Register, x86::Segment, dos::Flag, InstructionPointer>
      home;
};

// Each of these throws Failure for a mistake in the text.
class Evaluator {
 public:
  Evaluator(const Executable& executable, Debuggee& debuggee, std::size_t frame_number)
      : executable_(executable),
        processor_(debuggee.processor()),
        frame_(debuggee.frame(frame_number)) {}

  Term evaluate(std::string_view text);
  dos::Address address_of(const Term& term) const;
  std::string text_of(const Term& term, std::optional<Radix> radix) const;
  void assign(const Term& target, std::int64_t value);

  std::vector<std::pair<std::string, Term>> locals() const;
  std::vector<std::pair<std::string, Term>> globals() const;
  std::string bytes_at(dos::Address address, std::uint32_t count) const;

 private:
  bool take(std::string_view sign);
  Term binary(std::size_t level);
  Term unary();
  Term primary();
  Term named(const std::string& name) const;
  Term register_term(const std::string& name) const;
  Term stored(Term::Stored place) const;
  Radix usual_radix() const {
    return executable_.map.is_compiled() ? Radix::signed_ : Radix::for_assembly;
  }

  const Executable& executable_;
  dos::Processor& processor_;
  Frame frame_;
  std::string_view rest_;
};

}  // namespace tacit::driver
