// Thompson's construction, with its states numbered as in the Dragon Book. Each part is built
// onward from a state that has no moves yet, and ends in another such.
#include <fmt/core.h>

#include "labs/automata/regular.h"
#include "support/failure.h"

namespace tacit::labs::automata {
namespace {

using namespace grammar;

constexpr std::size_t size_limit = 2'000'000;  // of its parts, states and moves together

class Thompson {
 public:
  explicit Thompson(const Regex& regex) : regex_(regex) {}

  Automaton build() {
    const State start = fresh();
    assembly_.make_final(build(regex_.root, start));
    return assembly_.finish({start});
  }

 private:
  void grow(std::size_t amount) {
    if ((size_ += amount) <= size_limit) return;
    throw Failure(
        fmt::format("the expression's NFA has more than {} states and moves", size_limit));
  }

  State fresh() {
    grow(1);
    return assembly_.state(std::to_string(assembly_.state_count()));
  }

  State fresh_after(State from) {
    const State state = fresh();
    assembly_.add_move(from, epsilon, state);
    return state;
  }

  State build(RegexId id, State start) {
    grow(1);
    return std::visit([&](const auto& node) { return build(node, start); }, regex_.nodes[id]);
  }

  State build(const OneOf& one, State start) {
    grow(one.symbols.size());
    const State end = fresh();
    for (const std::string& symbol : one.symbols)
      assembly_.add_move(start, assembly_.letter(symbol), end);
    return end;
  }

  State build(const Sequence& sequence, State start) {
    if (sequence.parts.empty()) return fresh_after(start);
    for (const RegexId part : sequence.parts) start = build(part, start);
    return start;
  }

  State build(const Choice& choice, State start) {
    States ends;
    for (const RegexId part : choice.parts) ends.push_back(build(part, fresh_after(start)));
    const State end = fresh();
    for (const State each : ends) assembly_.add_move(each, epsilon, end);
    return end;
  }

  State build(const Repeat& repeat, State start) {
    const auto [least, most] = repeat.counts;
    // Without a bound, the last of the copies that must be there is the one that loops.
    const std::size_t plain_copies = most || least == 0 ? least : least - 1;
    for (std::size_t i = 0; i < plain_copies; ++i) start = build(repeat.part, start);
    for (std::size_t i = plain_copies; i < most.value_or(plain_copies + 1); ++i) {
      const State first = fresh_after(start);
      const State last = build(repeat.part, first);
      const State end = fresh_after(last);
      if (!most) assembly_.add_move(last, epsilon, first);
      if (i >= least) assembly_.add_move(start, epsilon, end);
      start = end;
    }
    return start;
  }

  const Regex& regex_;
  Assembly assembly_;
  std::size_t size_ = 0;
};

}  // namespace

Automaton from_regex(const Regex& regex) { return Thompson(regex).build(); }

}  // namespace tacit::labs::automata
