// Bison's table, from its XML report. The grammar that it is given has numbers for names, so that
// no alias, option or %expect of the user's can get in the way.
#include <fmt/core.h>

#include <pugixml.hpp>

#include "host/files.h"
#include "host/process.h"
#include "labs/check/plain_table.h"

namespace tacit::labs {
namespace {

constexpr int bison_seconds = 600;

std::string name_for(SymbolId symbol) { return fmt::format("s{}", index_of(symbol)); }

std::string bison_text(const Grammar& grammar) {
  constexpr std::array directives{"%left", "%right", "%nonassoc", "%precedence"};
  std::map<std::size_t, std::string> levels;
  const auto level_of = [&](Precedence precedence) -> std::string& {
    const std::string opening =
        fmt::format("{} p{}", directives[index_of(precedence.associativity)], precedence.level);
    return levels.try_emplace(precedence.level, opening).first->second;
  };
  std::string text = fmt::format("%no-default-prec\n%start {}\n", name_for(grammar.start()));
  for (const SymbolId terminal : grammar.terminals()) {
    text += fmt::format("%token {}{}\n", name_for(terminal),
                        terminal == grammar.end_of_input() ? " 0" : "");
    if (const std::optional<Precedence> precedence = grammar[terminal].precedence)
      level_of(*precedence) += ' ' + name_for(terminal);
  }
  std::string rules = "%%\n";
  for (const RuleId id : grammar.rules()) {
    if (id == start_rule || !grammar.is_useful(id)) continue;
    rules += name_for(grammar[id].left) + ':';
    for (const SymbolId symbol : grammar[id].right) rules += ' ' + name_for(symbol);
    if (const std::optional<Precedence> precedence = grammar[id].precedence) {
      level_of(*precedence);
      rules += fmt::format(" %prec p{}", precedence->level);
    }
    rules += ";\n";
  }
  for (const auto& level : levels) text += level.second + '\n';
  return text + rules;
}

// From the numbers that bison gives the useful rules.
IdVector<RuleId, RuleId> rule_ids(const Grammar& grammar) {
  IdVector<RuleId, RuleId> ids;
  for (const RuleId id : grammar.rules()) {
    if (grammar.is_useful(id)) ids.add(id);
  }
  return ids;
}

}  // namespace

PlainTable bison_table(const Grammar& grammar, LrMethod method) {
  const ScratchFolder folder;
  write_file(folder.file("grammar.y"), bison_text(grammar));
  const CommandResult result = run_command(
      {.arguments = {"bison", "-Wnone",
                     method == LrMethod::canonical ? "-Flr.type=canonical-lr" : "-Flr.type=lalr",
                     "-Flr.default-reduction=accepting", "-Flr.keep-unreachable-state=true",
                     "--xml=report.xml", "-o", "parser.c", "grammar.y"},
       .package = "bison",
       .folder = folder.path(),
       .time_limit_seconds = bison_seconds});
  pugi::xml_document report;
  if (result.exit_code != 0 ||
      !report.load_file(folder.file("report.xml").c_str(), pugi::parse_minimal)) {
    throw Failure("bison made no table of this grammar; --against tacit does without it\n" +
                  result.errors);
  }
  const auto symbol_of = [](pugi::xml_node node) {
    return static_cast<SymbolId>(std::strtoul(node.attribute("symbol").value() + 1, nullptr, 10));
  };
  const IdVector<RuleId, RuleId> rules = rule_ids(grammar);
  PlainTable table;
  std::optional<StateId> last_state;  // which bison shifts the end of input into, to accept
  for (const pugi::xml_node state :
       report.document_element().child("automaton").children("state")) {
    const pugi::xml_node actions = state.child("actions");
    std::vector<PlainEntry> row;
    for (const pugi::xml_node move : actions.child("transitions")) {
      row.push_back(
          {symbol_of(move), Shift{static_cast<StateId>(move.attribute("state").as_uint())}});
    }
    for (const pugi::xml_node reduction : actions.child("reductions")) {
      if (std::string_view(reduction.attribute("rule").value()) == "accept") {
        last_state = static_cast<StateId>(table.rows.size());
      } else {
        row.push_back({symbol_of(reduction),
                       Reduce{rules[static_cast<RuleId>(reduction.attribute("rule").as_uint())]}});
      }
    }
    for (const pugi::xml_node error : actions.child("errors")) {
      std::erase_if(row, [&](const PlainEntry& entry) { return entry.symbol == symbol_of(error); });
    }
    table.numbers.add(index_of(table.rows.add(std::move(row))));
  }
  for (std::vector<PlainEntry>& row : table.rows) {
    for (PlainEntry& entry : row) {
      if (last_state && entry.action == Action(Shift{*last_state})) entry.action = Accept{};
    }
  }
  table.sort();
  return table;
}

}  // namespace tacit::labs
