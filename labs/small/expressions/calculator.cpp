// Each step is worked in 128 bits, where it cannot overflow, and then checked.
#include "labs/small/expressions/calculator.h"

#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>

#include "support/variant.h"

namespace tacit::labs {
namespace {

using namespace grammar;
using Wide = boost::multiprecision::int128_t;

struct Mistake {
  std::string message;
};

Wide combined(ir::BinaryOp op, const Wide& left, const Wide& right) {
  using enum ir::BinaryOp;
  const ir::Family family = traits_of(op).family;
  if (family == ir::Family::division && right == 0) throw Mistake{"division by zero"};
  if (family == ir::Family::shift && (right < 0 || right > 63))
    throw Mistake{"a shift must be by 0 to 63"};
  switch (op) {
    case add: return left + right;
    case subtract: return left - right;
    case multiply: return left * right;
    case divide: return left / right;
    case remainder: return left % right;
    case shift_left: return left * (std::uint64_t{1} << static_cast<unsigned>(right));
    case shift_right: return static_cast<std::int64_t>(left) >> static_cast<unsigned>(right);
    case less: return left < right ? 1 : 0;
    case greater: return left > right ? 1 : 0;
    default: return static_cast<std::int64_t>(left) & static_cast<std::int64_t>(right);
  }
}

Wide value_of(const Numeral& numeral) {
  std::uint64_t value = UINT64_MAX;  // stays so if it is too large
  std::from_chars(numeral.digits.data(), numeral.digits.data() + numeral.digits.size(), value);
  return value;
}

}  // namespace

std::optional<std::int64_t> Calculator::evaluate(const Formula& formula, Diagnostics& diagnostics) {
  IdVector<TermId, Wide> values;
  try {
    for (const TermId id : formula.terms.ids()) {
      const Wide value = match(
          formula.terms[id].form, [](const Numeral& numeral) { return value_of(numeral); },
          [&](const Unknown& unknown) -> Wide {
            if (!variables_.contains(unknown.name))
              throw Mistake{"'" + unknown.name + "' has no value"};
            return variables_[unknown.name];
          },
          [&](Negation negation) -> Wide { return -values[negation.operand]; },
          [&](Combination both) {
            return combined(both.op, values[both.left], values[both.right]);
          });
      // The least number can only be written as the negation of one that is too large.
      const bool is_negated =
          id != formula.root() &&
          is<Negation>(formula.terms[static_cast<TermId>(index_of(id) + 1)].form) &&
          is<Numeral>(formula.terms[id].form);
      if (value < INT64_MIN || value > Wide{INT64_MAX} + (is_negated ? 1 : 0))
        throw Mistake{"overflow: this does not fit in 64 bits"};
      values.add(value);
    }
  } catch (const Mistake& mistake) {
    diagnostics.error(formula.terms[static_cast<TermId>(values.size())].where, mistake.message);
    return std::nullopt;
  }
  const auto result = static_cast<std::int64_t>(values[formula.root()]);
  if (formula.target) variables_[*formula.target] = result;
  return result;
}

}  // namespace tacit::labs
