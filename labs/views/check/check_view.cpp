#include "labs/views/check/check_view.h"

#include <fmt/core.h>

#include <array>

#include "labs/views/check/check_grids.h"
#include "labs/views/parse/parse_view.h"
#include "support/text.h"
#include "support/variant.h"

namespace tacit::labs {
namespace {

std::string listed(const std::vector<std::size_t>& numbers) {
  std::vector<std::string> texts;
  for (const std::size_t number : numbers) texts.push_back(std::to_string(number));
  return joined(texts, ", ");
}

// A page numbers the rules as the table does.
report::Listing assumptions(const Checked& checked, Extent extent) {
  report::Listing lines{
      {fmt::format("Taken as {}, and checked against {} table.", title_of(checked.method),
                   checked.reference == Reference::bison ? "bison's" : "Tacit's own")}};
  if (checked.method != Method::precedence)
    lines.lines.push_back(
        extent == Extent::page ? "The rules are shown with its own numbers."
        : checked.first_rule == 1
            ? "Its rules are numbered as above."
            : fmt::format("It gives rule 1 above the number {}.", checked.first_rule));
  if (is_lr(checked.method))
    lines.lines.push_back(fmt::format("It accepts by {}.", checked.grammar->text(start_rule)));
  lines.lines.insert(lines.lines.end(), checked.notes.begin(), checked.notes.end());
  if (checked.bison_parser) {
    const auto [count, difference] =
        try_on_same_inputs(*checked.grammar, *checked.parser, *checked.bison_parser);
    lines.lines.push_back(fmt::format(
        "Bison has no such table, so its LALR parser was run on the same {} inputs. {}", count,
        difference ? "They differ on: " + checked.grammar->text(*difference)
                   : "Verdicts and trees agree."));
  }
  if (!checked.unreachable.empty())
    lines.lines.push_back("Unreachable states: " + listed(checked.unreachable));
  for (const std::vector<std::size_t>& same : checked.duplicates)
    lines.lines.push_back(fmt::format("States {} are one state.", listed(same)));
  return lines;
}

// The two traces side by side, as far as the step at which they part.
report::Table parting_table(const Checked& checked, const ParseView& own_view,
                            const ParseView& right_view) {
  const std::array traces{trace_table(own_view), trace_table(right_view)};
  std::vector<report::Row> rows;
  for (std::size_t i = 0; i < std::min(traces[0].row_count, traces[1].row_count); ++i) {
    const report::Row own = traces[0].row(i);
    const report::Row right = traces[1].row(i);
    rows.push_back({own[1], own[0], own[2], right[0], right[2]});
    const Move& move = own_view.parse.moves[i];
    const Move& right_move = right_view.parse.moves[i];
    const auto are_one = [&](const std::vector<std::size_t>& same) {
      return std::count(same.begin(), same.end(), move.state) > 0 &&
             same.front() == right_move.state;
    };
    const bool is_same_state =
        !is_lr(checked.method) || move.state == right_move.state ||
        std::any_of(checked.duplicates.begin(), checked.duplicates.end(), are_one);
    if (move.kind == right_move.kind && move.rule == right_move.rule && is_same_state) continue;
    if (own[2] != right[2]) break;
    rows.back()[2] += fmt::format(", goto {}", move.state);
    rows.back()[4] += fmt::format(", goto {}", right_move.state);
    break;
  }
  return report::table_of({"Input", "Stack", "Action", "Right stack", "Right action"},
                          std::move(rows));
}

void add_witness(const Checked& checked, const Symbols& witness, Extent extent,
                 report::Document& document) {
  const Grammar& grammar = *checked.grammar;
  const SourceFile nothing("", "");
  Input input;
  for (const SymbolId terminal : witness) input.push_back({terminal, {&nothing}});
  input.push_back({grammar.end_of_input(), {&nothing}});
  const std::array parses{run_parser(grammar, *checked.parser, input),
                          run_parser(grammar, *checked.right_parser, input)};
  const ParseView own{grammar,   checked.method, input,
                      parses[0], Trace::stack,   checked.parser->memory().front()};
  const ParseView right{grammar,   checked.method, input,
                        parses[1], Trace::stack,   checked.right_parser->memory().front()};

  const auto verdict = [](const Parse& parse) {
    return parse.ending == MoveKind::accept ? "accepts" : "does not accept";
  };
  const std::string outcome = parses[0].ending == parses[1].ending
                                  ? "Both tables accept it, but with different trees."
                                  : fmt::format("This table {} it, and the right one {} it.",
                                                verdict(parses[0]), verdict(parses[1]));
  document.insert(document.end(),
                  {report::Heading{"Witness"}, report::Listing{{grammar.text(witness), outcome}}});
  if (extent == Extent::page) {
    document.emplace_back(trace_scene({{"This table", own, marked_grid(checked)},
                                       {"The right table", right, right_grid(checked)}}));
  }
  document.emplace_back(parting_table(checked, own, right));
}

report::Document findings(const Checked& checked, const WitnessSearch& search, Extent extent) {
  report::Document document;
  std::vector<report::Row> rows;
  for (const WrongCell& fault : checked.faults) {
    rows.push_back({row_name(fault), checked.grammar->name(fault.symbol),
                    fault.found.empty() ? "(empty)" : fault.found,
                    fault.expected.empty() ? "(empty)" : fault.expected, fault.reason});
  }
  if (rows.empty()) {
    document.emplace_back(report::Paragraph{"The table is correct."});
    return document;
  }
  document.emplace_back(report::Heading{counted(rows.size(), "fault")});
  document.emplace_back(report::table_of(
      {is_lr(checked.method) ? "State" : "Row", "Symbol", "Found", "Expected", "Because"},
      std::move(rows)));
  if (search.witness) {
    add_witness(checked, *search.witness, extent, document);
    if (search.witness->size() > search.least_length) {
      document.emplace_back(report::Paragraph{
          fmt::format("There may be a shorter witness, but none of fewer than {}.",
                      counted(search.least_length, "terminal"))});
    }
  } else {
    const std::string inputs =
        search.least_length == SIZE_MAX
            ? "any input"
            : "any input of fewer than " + counted(search.least_length, "terminal");
    document.emplace_back(
        report::Paragraph{fmt::format("This changes no verdict and no tree on {}. An extra "
                                      "reduction, for one, only delays an error.",
                                      inputs)});
  }
  return document;
}

}  // namespace

report::Document check_document(const Checked& checked, const WitnessSearch& search) {
  report::Document document = rules_section(*checked.grammar);
  document.emplace_back(assumptions(checked, Extent::table));
  append(document, findings(checked, search, Extent::table));
  return document;
}

report::Document check_page(const Checked& checked, const WitnessSearch& search) {
  const std::string verdict =
      checked.faults.empty() ? "is correct" : "has " + counted(checked.faults.size(), "fault");
  report::Document document{report::Heading{"The table " + verdict}, marked_grid(checked)};
  append(document, rules_section(*checked.grammar, checked.first_rule));
  document.insert(document.end(),
                  {report::Heading{"How it was read"}, assumptions(checked, Extent::page)});
  if (!checked.faults.empty()) append(document, findings(checked, search, Extent::page));
  return document;
}

report::Record check_data(const Checked& checked, const WitnessSearch& search) {
  report::List faults;
  for (const WrongCell& fault : checked.faults) {
    faults.emplace_back(report::Record{
        {"state", std::visit([](const auto& row) { return report::Data(row); }, fault.row)},
        {"symbol", checked.grammar->name(fault.symbol)},
        {"found", fault.found},
        {"expected", fault.expected},
        {"reason", fault.reason}});
  }
  report::List duplicates;
  for (const std::vector<std::size_t>& same : checked.duplicates)
    duplicates.emplace_back(report::List(same.begin(), same.end()));
  report::Record record{
      {"correct", checked.faults.empty()},
      {"method", key_of(checked.method)},
      {"against", checked.reference == Reference::bison ? "bison" : "tacit"},
      {"faults", faults},
      {"witness",
       search.witness ? report::Data(names_of(*checked.grammar, *search.witness)) : report::Data()},
      {"unreachable", report::List(checked.unreachable.begin(), checked.unreachable.end())},
      {"duplicates", duplicates},
      {"notes", checked.notes}};
  if (checked.bison_parser) {
    record.push_back(
        {"agrees_with_bison",
         !try_on_same_inputs(*checked.grammar, *checked.parser, *checked.bison_parser).difference});
  }
  return record;
}

}  // namespace tacit::labs
