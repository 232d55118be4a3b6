// Many listings do not say what a function's parameters are. They are then taken to be the names
// that it reads before it assigns them, as many as its calls pass.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "ir/read/survey.h"
#include "support/text.h"

namespace tacit::ir::listing {
namespace {

struct CallSite {
  std::string_view caller;
  std::vector<std::string_view> arguments;  // as they are written, from the first
};

struct Calls {
  std::map<std::string_view, std::vector<CallSite>> direct;
  std::size_t most_indirect_arguments = 0;
  Names methods;
};

Calls calls_in(const Listing& listing) {
  Calls calls;
  std::string_view caller;
  std::vector<const Pass*> waiting;
  for (const Statement& statement : listing) {
    if (const auto* begin = as<BeginFunction>(statement.node)) caller = begin->name.text();
    if (is<EndFunction>(statement.node)) caller = "";
    if (const Pass* pass = as<Pass>(statement.node)) waiting.push_back(pass);
    if (const auto* table = as<MethodTable>(statement.node)) {
      for (const Location method : table->methods) calls.methods.insert(method.text());
    }
    for_each_value(statement, [&](const Value& value) {
      const CallOf* call = as<CallOf>(value);
      if (call == nullptr) return;
      CallSite site{caller};
      for (const Term& term : call->arguments.value_or(std::vector<Term>()))
        site.arguments.push_back(place_of(term).text());
      const std::size_t count = call->arguments ? 0 : call->count ? call->count->value : SIZE_MAX;
      for (; site.arguments.size() < count && !waiting.empty(); waiting.pop_back()) {
        site.arguments.insert(
            waiting.back()->is_pushed ? site.arguments.end() : site.arguments.begin(),
            place_of(waiting.back()->argument).text());
      }
      if (call->pointer)
        calls.most_indirect_arguments =
            std::max(calls.most_indirect_arguments, site.arguments.size());
      calls.direct[call->function.text()].push_back(std::move(site));
    });
  }
  return calls;
}

std::vector<Location> names_read_first(std::span<const Statement> body, const Survey& survey) {
  std::vector<Location> names;
  Names seen;
  for (const Statement& statement : body) {
    if (const Declare* declare = as<Declare>(statement.node)) seen.insert(declare->name.text());
    for_each_mention(statement, [&](Location name, Mention how) {
      if (seen.insert(name.text()).second && how != Mention::assigned &&
          !survey.is_temporary(name.text()) && !survey.truth_value(name.text()) &&
          !survey.method_tables.contains(name.text()))
        names.push_back(name);
    });
  }
  return names;
}

// A caller that passes variables of just these names shows their order.
bool order_as_passed(std::vector<Location>& names, const std::vector<CallSite>& sites,
                     std::string_view callee) {
  for (const auto& [caller, arguments] : sites) {
    std::vector<Location> ordered;
    for (const std::string_view argument : arguments) {
      std::copy_if(names.begin(), names.end(), std::back_inserter(ordered),
                   [&](Location name) { return name.text() == argument; });
    }
    if (caller == callee || Names(arguments.begin(), arguments.end()).size() != names.size() ||
        ordered.size() != names.size())
      continue;
    names = std::move(ordered);
    return true;
  }
  return false;
}

// People name parameters a, b or x, y, z in that order.
bool order_as_letters(std::vector<Location>& names) {
  std::vector<Location> sorted = names;
  std::sort(sorted.begin(), sorted.end(),
            [](Location a, Location b) { return a.text() < b.text(); });
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    if (sorted[i].text() != std::string(1, char(sorted.front().text().front() + i))) return false;
  }
  names = std::move(sorted);
  return true;
}

void infer(BeginFunction& function, std::span<const Statement> body, const Survey& survey,
           Calls& calls, Diagnostics& diagnostics) {
  const std::string_view own_name = function.name.text();
  const std::vector<CallSite>& sites = calls.direct[own_name];
  const bool is_method = sites.empty() && calls.methods.contains(own_name);
  std::size_t count = sites.empty() ? 0 : sites.front().arguments.size();
  std::vector<Location> names = names_read_first(body, survey);
  const bool has_this = std::stable_partition(names.begin(), names.end(), [](Location name) {
                          return name.text() == "this";
                        }) != names.begin();
  const Location unused{function.name.file, function.name.begin, function.name.begin};
  if (is_method && !has_this && !names.empty()) names.insert(names.begin(), unused);
  if (is_method) count = std::min(names.size(), calls.most_indirect_arguments);

  // Of too many, those that the listing declares or sets are the likeliest to be globals.
  for (const Names* globals : {&survey.declared, &survey.arrays, &survey.assigned}) {
    for (std::size_t i = names.size(); i-- > 0 && names.size() > count;) {
      if (globals->contains(names[i].text()) && names[i].text() != "this")
        names.erase(names.begin() + std::ptrdiff_t(i));
    }
  }
  if (count == 0 || names.size() > count) return;
  const bool is_sure = names.size() == count && (count - (is_method || has_this ? 1 : 0) <= 1 ||
                                                 order_as_passed(names, sites, own_name));
  const bool is_by_letters =
      !is_sure && !is_method && names.size() == count && order_as_letters(names);
  names.resize(count, unused);
  std::vector<std::string> shown;
  for (const Location name : names) {
    function.parameters->push_back({name});
    shown.emplace_back(name.text().empty() ? "unused" : name.text());
  }
  diagnostics.note(
      function.name,
      fmt::format("this is taken as {}({}){}; list the parameters after the name to say "
                  "otherwise",
                  own_name, joined(shown, ", "),
                  is_sure || is_by_letters ? "" : ", in the order of first use"));
}

// Where some calls through tables pop their arguments, those that do not have none.
void count_unpopped_calls(Listing& listing) {
  std::vector<CallOf*> calls;
  for (Statement& statement : listing) {
    Assign* assign = as<Assign>(statement.node);
    CallOf* call = assign != nullptr ? as<CallOf>(assign->value) : as<CallOf>(statement.node);
    if (call != nullptr && call->pointer) calls.push_back(call);
  }
  if (std::none_of(calls.begin(), calls.end(),
                   [](const CallOf* call) { return call->count.has_value(); }))
    return;
  for (CallOf* call : calls) call->count = call->count.value_or(Number{call->function});
}

}  // namespace

void infer_parameters(Listing& listing, Diagnostics& diagnostics) {
  count_unpopped_calls(listing);
  std::optional<Survey> survey;
  Calls calls;
  for (auto at = listing.begin(); at != listing.end(); ++at) {
    BeginFunction* function = as<BeginFunction>(at->node);
    if (function == nullptr || function->parameters) continue;
    function->parameters.emplace();
    if (function->locals == Locals::all) continue;
    if (!survey) {
      survey.emplace(listing);
      calls = calls_in(listing);
    }
    const auto end = std::find_if(at + 1, listing.end(), [](const Statement& statement) {
      return is<EndFunction>(statement.node) || is<BeginFunction>(statement.node);
    });
    infer(*function, {at + 1, end}, *survey, calls, diagnostics);
  }
}

}  // namespace tacit::ir::listing
