// BeginFunc does not say which names are the function's own. A name stays global, where --vars can
// show it, unless there is a sign that it is not:
//
// - One recursive function alone uses it, and always sets it before it reads it.
// - Every function that uses it sets it first, and this one's frame has room for it.
#include <fmt/core.h>

#include <algorithm>

#include "ir/analysis/call_graph.h"
#include "ir/analysis/liveness.h"
#include "ir/read/resolving.h"
#include "support/text.h"

namespace tacit::ir::listing {
namespace {

constexpr std::int64_t bytes_in_a_slot = 4;

struct Use {
  const Body* body;
  Location first;
  bool is_set_first;  // in the order of the text
};

using Uses = std::map<std::string_view, std::vector<Use>>;

Uses uses_of_undeclared(const std::vector<Body>& bodies, const Survey& survey) {
  Uses uses;
  for (const Body& body : bodies) {
    Names seen;
    if (const BeginFunction* function = body.function()) {
      for (const Parameter& parameter : *function->parameters) seen.insert(parameter.name.text());
    }
    for (const Statement* statement : body.statements) {
      for_each_mention(*statement, [&](Location name, Mention how) {
        if (!survey.declared.contains(name.text()) && !survey.is_temporary(name.text()) &&
            seen.insert(name.text()).second)
          uses[name.text()].push_back({&body, name, how == Mention::assigned});
      });
    }
  }
  std::erase_if(uses, [](const auto& entry) {
    return !std::all_of(entry.second.begin(), entry.second.end(),
                        [](const Use& use) { return use.is_set_first; });
  });
  return uses;
}

// The globals that some path reads before it sets them.
Names read_on_entry(const Program& program, const Function& function) {
  Names names;
  for (const VarId id : read_before_set(function, FlowGraph(function))) {
    const Variable& variable = function.variables[id];
    if (variable.storage == Storage::global) names.insert(program.globals[variable.global].name);
  }
  return names;
}

// A compiler's figure may also count variables that are never used. A person's may be anything.
bool has_room(const Body& body, const Function& function, std::size_t names, const Survey& survey) {
  const auto temporaries =
      std::count_if(function.variables.begin(), function.variables.end(), [](const Variable& each) {
        return each.storage == Storage::temporary && !each.name.empty();
      });
  const std::int64_t needed = bytes_in_a_slot * (temporaries + std::int64_t(names));
  const std::optional<std::int64_t> frame = body.function()->frame_bytes;
  return survey.word == Width::dword ? frame >= needed : frame == needed;
}

}  // namespace

GuessedLocals guess_locals(const Program& program, const std::vector<Body>& bodies,
                           const Survey& survey, Diagnostics& diagnostics) {
  const auto guesses = [](const Body& body) {
    return body.function() != nullptr && body.function()->locals == Locals::guessed;
  };
  if (std::none_of(bodies.begin(), bodies.end(), guesses)) return {};
  const CallGraph calls(program, own_functions(program));
  const Uses uses = uses_of_undeclared(bodies, survey);
  std::map<const Body*, std::vector<Use>> by_body;
  for (const auto& [name, its_uses] : uses) {
    for (const Use& use : its_uses) by_body[use.body].push_back(use);
  }

  GuessedLocals locals;
  for (const auto& [body, candidates] : by_body) {
    if (!guesses(*body)) continue;
    const Function& function = program.functions[body->id];
    const bool recurses = calls.recursion(body->id) != Recursion::none;
    const bool is_roomy = has_room(*body, function, candidates.size(), survey);
    const Names read_first = read_on_entry(program, function);
    std::vector<std::string> names;
    for (const Use& use : candidates) {
      const std::string_view name = use.first.text();
      const bool is_shared = uses.at(name).size() > 1;
      const bool is_always_set = !read_first.contains(name);
      if (is_shared ? is_roomy : recurses && (is_roomy || is_always_set)) {
        names.emplace_back(name);
      } else if (recurses && is_always_set) {
        diagnostics
            .warning(
                use.first,
                fmt::format("'{}' is taken as a global, since another function uses it too", name))
            .hint =
            fmt::format("for each call to have its own, write 'int {}' in this function", name);
      }
    }
    if (names.empty()) continue;
    locals[body->function()].insert(names.begin(), names.end());
    diagnostics.note(
        body->function()->name,
        fmt::format("this function is taken to have its own {}; 'extern {}' keeps one global",
                    joined(names, ", "), names.front()));
  }
  return locals;
}

}  // namespace tacit::ir::listing
