// The optimiser's own rules, applied to an expression from its leaves up. Each value is a temporary
// of a function that is never run, and has a term beside it that says how it is written.
#include "labs/small/expressions/simplifier.h"

#include <fmt/core.h>

#include <bit>
#include <charconv>
#include <map>

#include "labs/small/expressions/notations.h"
#include "opt/simplify/rules.h"

namespace tacit::labs {
namespace {

using namespace grammar;
using enum ir::BinaryOp;
using ir::Constant;
using ir::Operand;
using opt::Expression;
using Terms = IdVector<TermId, Term>;

// Correcting a signed division writes its dividend up to three times, which must not snowball.
constexpr std::size_t largest_repeated = 100;
constexpr std::size_t most_steps = 1000;

// Shifts would hide products from the algebra, so they come second.
enum class Phase : std::uint8_t { algebra, strength };

struct Rule {
  std::string_view name;
  Phase from;
  opt::Replacement (*apply)(const Expression&, opt::Site&);
};
constexpr auto rules = std::to_array<Rule>({
    {"constant folding", Phase::algebra, opt::fold_constants},
    {"algebraic simplification", Phase::algebra, opt::simplify_algebra},
    {"strength reduction", Phase::strength, opt::reduce_multiplication},
    {"strength reduction", Phase::strength, opt::reduce_division},
});

struct Job {
  Signedness signedness;
  Working working;
  ir::Width width;
  Diagnostics& diagnostics;
  std::vector<Simplified::Step> steps;
  bool has_noted_wrap = false;
  bool has_noted_sign = false;
};

std::uint64_t magnitude_of(const Numeral& numeral) {
  std::int64_t value = INT64_MAX;  // stays so if it is too large
  std::from_chars(numeral.digits.data(), numeral.digits.data() + numeral.digits.size(), value);
  return value;
}

class Simplifier final : public opt::Site {
 public:
  Simplifier(opt::FunctionContext& context, const ir::Aliases& aliases, Job& job, Phase phase)
      : Site(context, aliases), job_(job), phase_(phase) {
    available.enter_block();
  }

  // Gives the root of the new terms, some of which may be unused.
  TermId run(const Terms& given, TermId root) {
    IdVector<TermId, bool> is_used(given.size());
    is_used[root] = true;
    for (std::size_t i = given.size(); i-- > 0;) {
      const Term& term = given[static_cast<TermId>(i)];
      if (!is_used[static_cast<TermId>(i)]) continue;
      if (const Negation* negation = as<Negation>(term.form)) is_used[negation->operand] = true;
      if (const Combination* both = as<Combination>(term.form))
        is_used[both->left] = is_used[both->right] = true;
    }
    IdVector<TermId, Operand> values(given.size());
    for (const TermId id : given.ids()) {
      where_ = given[id].where;
      if (is_used[id]) values[id] = value_for(given[id], values);
    }
    return term_for(values[root]);
  }

  Operand compute(Expression expression) override {
    ++depth_;
    // The rules like a constant on the right, but the user's order is kept if that is all they do.
    Expression shown = expression;
    while (const Rule* rule = apply_a_rule(expression)) {
      if (expression.op == shown.op && expression.left == shown.right &&
          expression.right == shown.left)
        continue;
      if (job_.working == Working::shown && depth_ == 1 && job_.steps.size() < most_steps)
        job_.steps.push_back({rule->name, text_of(shown), text_of(expression)});
      shown = expression;
    }
    --depth_;
    if (is<opt::Identity>(expression.op)) return expression.left;
    if (const std::optional<Operand> same = available.holder(expression)) return *same;
    const ir::VarId result = new_value(term_for(shown));
    available.learn(assignment(result, expression));
    return result;
  }

  Terms terms;

 private:
  bool has_one_use(ir::VarId /*variable*/) const override { return true; }

  ir::VarId new_value(TermId term) {
    term_of_.add(term);
    return context.function.new_temporary(job_.width);
  }

  Operand value_for(const Term& term, const IdVector<TermId, Operand>& values) {
    return match(
        term.form,
        [&](const Numeral& numeral) -> Operand {
          return ir::constant(magnitude_of(numeral), job_.width);
        },
        [&](const Unknown& unknown) -> Operand {
          if (!unknowns_.contains(unknown.name))
            unknowns_[unknown.name] = new_value(add_term(unknown));
          return unknowns_[unknown.name];
        },
        [&](Negation negation) {
          return compute({ir::UnaryOp::negate, job_.width, values[negation.operand]});
        },
        [&](Combination both) {
          const auto op = ir::find_operation(traits_of(both.op).spelling,
                                             job_.signedness == Signedness::unsigned_)
                              .value();
          if (traits_of(op).family == ir::Family::division && is_constant(values[both.right], 0))
            job_.diagnostics.error(where_, "division by zero");
          if (const Constant* count = as<Constant>(values[both.right]);
              count != nullptr && traits_of(op).family == ir::Family::shift &&
              count->as_unsigned() >= static_cast<std::uint32_t>(bits_in(job_.width)))
            job_.diagnostics.error(
                where_,
                fmt::format("a shift of {0} bits must be by less than {0}", bits_in(job_.width)));
          return compute({op, job_.width, values[both.left], values[both.right]});
        });
  }

  // Other factors and divisors would make the text longer than it was.
  bool is_worth_reducing(const Expression& expression) const {
    const Constant* known = as<Constant>(expression.right);
    const ir::BinaryOp* op = as<ir::BinaryOp>(expression.op);
    if (op == nullptr || known == nullptr || is<Constant>(expression.left) ||
        !std::has_single_bit(known->as_unsigned()))
      return false;
    const bool repeats = *op == divide || *op == ir::BinaryOp::remainder;
    return !repeats || sizes_[term_of_[std::get<ir::VarId>(expression.left)]] <= largest_repeated;
  }

  const Rule* apply_a_rule(Expression& expression) {
    for (const Rule& rule : rules) {
      if (is<opt::Identity>(expression.op) || phase_ < rule.from) break;
      if (rule.from == Phase::strength && !is_worth_reducing(expression)) break;
      const opt::Replacement better = rule.apply(expression, *this);
      if (!better) continue;
      explain_surprises(rule, std::exchange(expression, *better), expression);
      return &rule;
    }
    return nullptr;
  }

  void explain_surprises(const Rule& rule, const Expression& before, const Expression& after) {
    const bool is_corrected = rule.from == Phase::strength &&
                              (before.applies(divide) || before.applies(ir::BinaryOp::remainder)) &&
                              after.left != before.left;
    if (is_corrected && !std::exchange(job_.has_noted_sign, true)) {
      job_.diagnostics.note(where_,
                            "division rounds toward zero but >> rounds down, so negative values "
                            "are corrected first; --unsigned leaves that out");
    }
    const Constant* left = as<Constant>(before.left);
    const Constant* right = as<Constant>(before.right);
    if (left == nullptr || right == nullptr || !is<Constant>(after.left)) return;
    const double a = number_of(*left);
    const double b = number_of(*right);
    const double exact = before.applies(add) ? a + b : before.applies(subtract) ? a - b : a * b;
    const bool can_wrap =
        before.applies(add) || before.applies(subtract) || before.applies(multiply);
    if (can_wrap && exact != static_cast<double>(number_of(std::get<Constant>(after.left))) &&
        !std::exchange(job_.has_noted_wrap, true))
      job_.diagnostics.note(where_, fmt::format("this wraps at {} bits, as it does in the compiler",
                                                bits_in(job_.width)));
  }

  std::int64_t number_of(Constant known) const {
    return job_.signedness == Signedness::unsigned_ ? std::int64_t{known.as_unsigned()}
                                                    : known.value;
  }

  TermId add_term(decltype(Term::form) form) {
    const Negation* negation = as<Negation>(form);
    const Combination* both = as<Combination>(form);
    sizes_.add(1 + (both != nullptr       ? sizes_[both->left] + sizes_[both->right]
                    : negation != nullptr ? sizes_[negation->operand]
                                          : 0));
    return terms.add({std::move(form), where_});
  }

  TermId term_for(const Operand& operand) {
    const Constant* known = as<Constant>(operand);
    return known != nullptr ? add_term(Numeral{std::to_string(number_of(*known))})
                            : term_of_[std::get<ir::VarId>(operand)];
  }

  // x>>15 is -1 just where x<0 is 1, and that reads the same at any width.
  std::optional<TermId> sign_test(const Operand& operand) {
    const std::optional<Expression> shift = definition(operand);
    if (!shift || !shift->applies(shift_right) ||
        !is_constant(shift->right, bits_in(job_.width) - 1))
      return std::nullopt;
    const TermId tested = term_for(shift->left);
    return add_term(Combination{less, tested, add_term(Numeral{"0"})});
  }

  TermId term_for(Expression expression) {
    if (const auto moved = opt::as_displaced(expression);
        moved && !is<Constant>(moved->base) && number_of(std::get<Constant>(expression.right)) < 0)
      expression = opt::displaced(moved->base, moved->distance, job_.width);
    const TermId left = term_for(expression.left);
    if (is<opt::Identity>(expression.op)) return left;
    if (is<ir::UnaryOp>(expression.op)) return add_term(Negation{left});
    const TermId right = term_for(expression.right);
    const ir::BinaryOp op = std::get<ir::BinaryOp>(expression.op);
    if (const auto test = op == subtract ? sign_test(expression.right) : std::nullopt)
      return add_term(Combination{add, left, *test});
    if (const auto test = op == bit_and ? sign_test(expression.left) : std::nullopt)
      return is_constant(expression.right, 1) ? *test
                                              : add_term(Combination{multiply, *test, right});
    return add_term(Combination{op, left, right});
  }

  std::string text_of(const Expression& expression) {
    return infix_of(terms, term_for(expression));
  }

  Job& job_;
  Phase phase_;
  Location where_;
  int depth_ = 0;
  IdVector<ir::VarId, TermId> term_of_;
  IdVector<TermId, std::size_t> sizes_;
  std::map<std::string, ir::VarId> unknowns_;
};

}  // namespace

std::optional<Simplified> simplify(const Formula& formula, Signedness signedness, Working working,
                                   Diagnostics& diagnostics) {
  Job job{signedness, working, ir::Width::word, diagnostics};
  const auto largest = [&](ir::Width width) -> std::uint64_t {
    return (signedness == Signedness::unsigned_ ? opt::any_pattern(width) : opt::any_value(width))
        .high;
  };
  for (const Term& term : formula.terms) {
    const std::uint64_t value =
        is<Numeral>(term.form) ? magnitude_of(std::get<Numeral>(term.form)) : 0;
    if (value > largest(ir::Width::word)) job.width = ir::Width::dword;
    if (value > largest(ir::Width::dword))
      diagnostics.error(term.where, "this does not fit in a long, which has 32 bits");
  }

  Terms terms = formula.terms;
  TermId root = formula.root();
  for (const Phase phase : {Phase::algebra, Phase::strength}) {
    ir::Program program;
    program.functions[program.functions.add({})].new_block();
    ir::GrowthBudget no_growth(0);
    opt::ModuleContext module(program, no_growth, {});
    opt::FunctionContext context(module, program.top_level, ir::Level::classroom);
    const ir::Aliases aliases(module.mod_ref, context.function);
    Simplifier simplifier(context, aliases, job, phase);
    root = simplifier.run(terms, root);
    terms = std::move(simplifier.terms);
    if (diagnostics.has_errors()) return std::nullopt;
  }
  return Simplified{(formula.target ? *formula.target + " = " : "") + infix_of(terms, root),
                    std::move(job.steps)};
}

}  // namespace tacit::labs
