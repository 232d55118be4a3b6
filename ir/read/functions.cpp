// Courses mark functions in many ways. Here each gets a beginning, its own parameters and an end:
//
//   f:  t = n + 1;  return t;  x = call f    =>    func f;  t = n + 1;  return t;  endfunc;  x =
//   ... FUNCTION f :  PARAM n  ...               =>    func f(n)  ...  endfunc
#include <algorithm>
#include <set>

#include "ir/read/listing.h"
#include "support/text.h"

namespace tacit::ir::listing {
namespace {

using Names = std::set<std::string_view>;

bool is_label(const Statement& statement, const Names& names) {
  const Label* label = as<Label>(statement.node);
  return label != nullptr && names.contains(label->name);
}

// Labels that are called, and that no function is named after.
Names called_labels(const Listing& listing) {
  Names called;
  for (const Statement& statement : listing) {
    for_each_value(statement, [&](const Value& value) {
      if (const CallOf* call = as<CallOf>(value)) called.insert(call->function.text());
    });
  }
  Names labels;
  for (const Statement& statement : listing) {
    if (is_label(statement, called)) labels.insert(std::get<Label>(statement.node).name);
  }
  for (const Statement& statement : listing) {
    if (const auto* begin = as<BeginFunction>(statement.node)) labels.erase(begin->name.text());
  }
  return labels;
}

class Shaper {
 public:
  explicit Shaper(const Listing& listing) : listing_(listing), entries_(called_labels(listing)) {}

  Listing run() {
    for (auto at = listing_.begin(); at != listing_.end(); ++at) {
      if (is_open_ended_ && starts_something_else(at)) end_function(at->where);
      if (is_label(*at, entries_)) {
        begin_function({Inferred{}, at->where, std::nullopt, Locals::guessed}, at);
      } else if (const auto* begin = as<BeginFunction>(at->node)) {
        begin_function(*begin, at);
      } else if (is<EndFunction>(at->node)) {
        end_function(at->where);
      } else if (!take_parameter(*at)) {
        add(*at);
      }
    }
    if (is_open_ended_) end_function(listing_.back().where);
    land_exits(top_level_exits_);
    return std::move(shaped_);
  }

 private:
  using Position = Listing::const_iterator;

  bool begins_function(const Statement& statement) const {
    return is<BeginFunction>(statement.node) || is_label(statement, entries_);
  }

  // A function with no mark at its end runs on to the next, or to code that it cannot reach.
  bool starts_something_else(Position at) const {
    if (begins_function(*at) || is_label(*at, {"main"})) return true;
    return heading().locals != Locals::all && is<ReturnOf>(at[-1].node) && !is<Label>(at->node) &&
           !is<Goto>(at->node) && !is<ReturnOf>(at->node);
  }

  const BeginFunction& heading() const { return std::get<BeginFunction>(shaped_[*heading_].node); }

  void begin_function(const BeginFunction& begin, Position at) {
    const auto next = std::find_if(at + 1, listing_.end(), [&](const Statement& statement) {
      return begins_function(statement) || is<EndFunction>(statement.node);
    });
    is_open_ended_ = begin.locals != Locals::declared &&
                     (next == listing_.end() || !is<EndFunction>(next->node));
    heading_ = shaped_.size();
    shaped_.push_back({begin, at->where});
  }

  void end_function(Location where) {
    land_exits(exits_);
    shaped_.push_back({EndFunction{}, where});
    heading_.reset();
    is_open_ended_ = false;
  }

  bool take_parameter(const Statement& statement) {
    if (!heading_) return false;
    auto& begin = std::get<BeginFunction>(shaped_[*heading_].node);
    std::optional<Location> name;
    if (const PopParameter* pop = as<PopParameter>(statement.node)) {
      name = pop->name;
      begin.pops_parameters = true;
    } else if (const Pass* pass = as<Pass>(statement.node);
               pass != nullptr && begin.locals == Locals::all && !pass->is_pushed &&
               is<Name>(pass->argument) && *heading_ + 1 == shaped_.size()) {
      name = place_of(pass->argument);
    }
    if (!name) return false;
    if (!begin.parameters) begin.parameters.emplace();
    begin.parameters->push_back({*name});
    return true;
  }

  void add(Statement statement) {
    std::vector<Label>& exits = heading_ ? exits_ : top_level_exits_;
    const Label* target = target_in(statement);
    if (target != nullptr && is_among(lower_case(target->name), "exit end"))
      exits.push_back(*target);

    Declare* declare = as<Declare>(statement.node);
    const std::optional<Assign> assignment =
        declare != nullptr ? take_initial_value(*declare) : std::nullopt;
    has_code_ = has_code_ || (!heading_ && (declare == nullptr || assignment));
    shaped_.push_back(statement);
    if (assignment) shaped_.push_back({*assignment, statement.where});
  }

  // Among code, `int i = 0` assigns each time that it is passed.
  std::optional<Assign> take_initial_value(Declare& declare) const {
    if (declare.length || declare.initial.size() != 1 || declare.keeping == Keeping::constant)
      return std::nullopt;
    const Term& value = declare.initial.front().term;
    const bool is_constant =
        is<Number>(value) || is<AddressOfName>(value) || is<AddressOfFunction>(value);
    if (is_constant && !heading_ && !has_code_ && declare.keeping == Keeping::by_position)
      return std::nullopt;
    return Assign{declare.name, std::exchange(declare.initial, {}).front().term};
  }

  // `goto EXIT` goes to the end, if there is no such label.
  void land_exits(std::vector<Label>& exits) {
    for (const Label& exit : std::exchange(exits, {})) {
      const auto first = shaped_.begin() + std::ptrdiff_t(heading_.value_or(0));
      const auto is_it = [&](const Statement& each) { return is_label(each, {exit.name}); };
      if (std::none_of(first, shaped_.end(), is_it)) shaped_.push_back({exit, exit.where});
    }
  }

  const Listing& listing_;
  Names entries_;
  Listing shaped_;
  std::optional<std::size_t> heading_;  // of the function that is open, in `shaped_`
  bool is_open_ended_ = false;
  bool has_code_ = false;  // at the top level, so far
  std::vector<Label> exits_;
  std::vector<Label> top_level_exits_;
};

}  // namespace

Listing with_whole_functions(const Listing& listing) { return Shaper(listing).run(); }

}  // namespace tacit::ir::listing
