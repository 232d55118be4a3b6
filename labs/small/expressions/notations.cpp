#include "labs/small/expressions/notations.h"

#include "support/text.h"
#include "support/variant.h"

namespace tacit::labs {
namespace {

using namespace grammar;
using Terms = IdVector<TermId, Term>;
using ir::BinaryOp;

std::string label_of(const Term& term) {
  return match(
      term.form, [](const Numeral& numeral) { return numeral.digits; },
      [](const Unknown& unknown) { return unknown.name; },
      [](Negation) { return std::string("neg"); },
      [](Combination both) { return std::string(traits_of(both.op).spelling); });
}

enum class Binding : std::uint8_t { mask, comparison, shift, sum, product, operand };

Binding binding_of(const Term& term) {
  const Combination* both = as<Combination>(term.form);
  if (both == nullptr) return Binding::operand;
  switch (traits_of(both->op).family) {
    case ir::Family::comparison: return Binding::comparison;
    case ir::Family::shift: return Binding::shift;
    case ir::Family::bytewise: return both->op == BinaryOp::bit_and ? Binding::mask : Binding::sum;
    default: return Binding::product;
  }
}

bool needs_brackets(Binding outer, Binding inner) {
  return inner < outer || (outer < Binding::sum && inner != outer && inner != Binding::operand);
}

// a+(b-c) is a+b-c and a*(b*c) is a*b*c, but a*(b/c*d) needs its brackets.
bool regroups(const Terms& terms, BinaryOp outer, TermId right) {
  for (; outer == BinaryOp::multiply && binding_of(terms[right]) == Binding::product;
       right = std::get<Combination>(terms[right].form).left) {
    if (std::get<Combination>(terms[right].form).op != outer) return false;
  }
  return is_commutative(outer);
}

}  // namespace

std::string postfix_of(const Formula& formula) {
  std::vector<std::string> words;
  for (const Term& term : formula.terms) words.push_back(label_of(term));
  return formula.target ? *formula.target + ' ' + joined(words, " ") + " =" : joined(words, " ");
}

report::Tree tree_of(const Formula& formula) {
  report::Tree tree;
  if (formula.target) tree.preorder = {{0, "="}, {1, *formula.target}};
  for (std::vector<std::pair<TermId, std::size_t>> pending{
           {formula.root(), formula.target ? 1 : 0}};
       !pending.empty();) {
    const auto [id, depth] = pending.back();
    pending.pop_back();
    const Term& term = formula.terms[id];
    tree.preorder.push_back({depth, label_of(term)});
    if (const Negation* negation = as<Negation>(term.form))
      pending.emplace_back(negation->operand, depth + 1);
    if (const Combination* both = as<Combination>(term.form))
      pending.insert(pending.end(), {{both->right, depth + 1}, {both->left, depth + 1}});
  }
  return tree;
}

std::string prefix_of(const Formula& formula) {
  std::vector<std::string> words;
  for (const report::Tree::Node& node : tree_of(formula).preorder) words.push_back(node.label);
  return joined(words, " ");
}

std::string infix_of(const Terms& terms, TermId root) {
  std::string text;
  std::vector<std::variant<TermId, std::string>> pending{root};  // the next is last
  const auto push = [&](TermId id, bool is_bracketed) {
    if (is_bracketed) pending.emplace_back(")");
    pending.emplace_back(id);
    if (is_bracketed) pending.emplace_back("(");
  };
  while (!pending.empty()) {
    const auto next = std::move(pending.back());
    pending.pop_back();
    if (const std::string* word = as<std::string>(next)) {
      // To C, -- is another operator.
      text.append(text.ends_with('-') && word->starts_with('-') ? " " : "").append(*word);
      continue;
    }
    const Term& term = terms[std::get<TermId>(next)];
    if (const Combination* both = as<Combination>(term.form)) {
      const Binding own = binding_of(term);
      const Binding right = binding_of(terms[both->right]);
      push(both->right,
           needs_brackets(own, right) || (own == right && !regroups(terms, both->op, both->right)));
      pending.emplace_back(label_of(term));
      push(both->left, needs_brackets(own, binding_of(terms[both->left])));
    } else if (const Negation* negation = as<Negation>(term.form)) {
      push(negation->operand, binding_of(terms[negation->operand]) != Binding::operand);
      pending.emplace_back("-");
    } else {
      pending.emplace_back(label_of(term));
    }
  }
  return text;
}

}  // namespace tacit::labs
