#include "driver/exploration.h"

#include <fmt/core.h>

#include <array>
#include <set>

#include "driver/back_end.h"
#include "host/files.h"
#include "ir/analysis/call_graph.h"
#include "lexer/readers.h"
#include "support/failure.h"

namespace tacit::driver {
namespace {

using report::List;
using report::Record;

constexpr std::size_t instruction_limit = 30'000;
constexpr std::size_t drawn_function_limit = 40;

std::string_view option_for(ir::Level level) {
  return std::to_array<std::string_view>({"-O0", "-O1", "-Os", "-O2"})[index_of(level)];
}

// Each line is its text, and the source line that it comes from or 0.
List lines_data(const ir::ListedLines& lines) {
  List list;
  for (const auto& [text, source] : lines) list.emplace_back(List{text, index_of(source)});
  return list;
}

// The files that were given, and any other that has code.
List files_data(const Sources& sources, const ir::ListedLines& code) {
  std::set<const SourceFile*> shown(sources.given().begin(), sources.given().end());
  for (const auto& [text, source] : code) {
    if (source != Line::none) shown.insert(&sources.file_of(source));
  }
  List files;
  for (const SourceFile& file : sources.all()) {
    if (!shown.contains(&file)) continue;
    ir::ListedLines lines;
    for (std::size_t number = 1; number <= file.line_count(); ++number) {
      lines.push_back({std::string(file.text_of(static_cast<Line>(number))),
                       static_cast<Line>(file.earlier_lines + number)});
    }
    if (!lines.empty() && lines.back().text.empty()) lines.pop_back();
    files.emplace_back(Record{{"name", name_of_file(file.name())}, {"lines", lines_data(lines)}});
  }
  return files;
}

List tokens_data(const Sources& sources, bool is_tac) {
  List tokens;
  Diagnostics reported_already;
  for (const SourceFile* file : sources.given()) {
    for (const auto& [where, category] :
         (is_tac ? lexer::tac_lexemes : lexer::source_lexemes)(*file, reported_already)) {
      tokens.emplace_back(
          List{std::string(where.text()), index_of(where.program_line()), std::string(category)});
    }
  }
  return tokens;
}

List tree_data(Sources& sources, const Settings& settings) {
  // Reading them again adds what they include once more, so that is done on a copy.
  Sources again;
  for (const SourceFile* file : sources.given()) again.add_given(file->name(), file->text());
  Diagnostics reported_already;
  List nodes;
  for (const auto& [depth, title, line] : outlines(again, settings, reported_already))
    nodes.emplace_back(List{title, index_of(line), depth});
  return nodes;
}

List passes_data(const std::vector<opt::PassRun>& runs, const std::vector<ir::Rewrite>& rewrites) {
  List passes;
  std::size_t next = 0;
  for (const opt::PassRun& run : runs) {
    List made;
    for (; next < run.rewrites_so_far; ++next) {
      const auto& [line, rule, before, after, function, is_clean_up] = rewrites[next];
      made.emplace_back(Record{{"line", index_of(line)},
                               {"rule", std::string(rule)},
                               {"before", before},
                               {"after", after}});
    }
    passes.emplace_back(Record{{"name", std::string(run.pass)},
                               {"purpose", std::string(run.purpose)},
                               {"function", run.function},
                               {"before", lines_data(run.before)},
                               {"after", lines_data(run.after)},
                               {"rewrites", made}});
  }
  return passes;
}

// The library's procedures come last, and are only named.
ir::ListedLines assembly_lines(const x86::Assembly& assembly, const x86::Syntax& syntax) {
  ir::ListedLines lines;
  for (const x86::Procedure& procedure : assembly.procedures) {
    const bool is_library = assembly.symbols[procedure.symbol].kind == x86::SymbolKind::library &&
                            &procedure != &assembly.procedures.front();
    if (is_library) {
      lines.push_back({fmt::format("; {} is from the library", syntax.name(procedure.symbol))});
      continue;
    }
    lines.push_back({syntax.name(procedure.symbol) + ':', procedure.line});
    if (&procedure == &assembly.procedures.front())
      lines.push_back({"    ; start-up code is left out"});
    for (const x86::Instruction& instruction : procedure.code) {
      const bool is_label = instruction.mnemonic == x86::Mnemonic::label;
      lines.push_back({(is_label ? "" : "    ") + syntax.text(instruction), instruction.line});
    }
    lines.emplace_back();
  }
  return lines;
}

report::Graph flow_graph_of(ir::Function function, const ir::ProgramNames& names) {
  for (const ir::BlockId id : function.blocks.ids())
    function.blocks[id].label = fmt::format("B{}", index_of(id) + 1);
  ir::Notation notation(names, function);
  report::Graph graph{.flows_down = true};
  for (const ir::BlockId id : function.blocks.ids()) {
    const ir::Block& block = function.blocks[id];
    std::vector<std::string> lines{block.label + ':'};
    for (const ir::Instruction& instruction : block.body)
      lines.push_back("  " + notation.text(instruction.operation));
    if (const ir::Branch* branch = as<ir::Branch>(block.terminator)) {
      lines.push_back("  " + notation.text(block.terminator, branch->if_false));
      graph.edges.push_back({index_of(id), index_of(branch->if_true), " true "});
      graph.edges.push_back({index_of(id), index_of(branch->if_false), " false "});
    } else if (const ir::Jump* jump = as<ir::Jump>(block.terminator)) {
      graph.edges.push_back({index_of(id), index_of(jump->target)});
    } else if (const ir::Switch* choice = as<ir::Switch>(block.terminator)) {
      lines.push_back("  switch " + notation.text(choice->selector));
      for (const auto& [value, target] : choice->cases)
        graph.edges.push_back({index_of(id), index_of(target), fmt::format(" {} ", value.value)});
      graph.edges.push_back({index_of(id), index_of(choice->otherwise), " default "});
    } else {
      lines.push_back("  " + notation.text(block.terminator));
    }
    graph.nodes.push_back({std::move(lines)});
  }
  return graph;
}

// Gives the name of each function, whether or not there is room to draw it.
List add_flow_graphs(const ir::Program& program, report::Scene& scene) {
  const ir::ProgramNames names(program);
  List titles;
  for (const ir::FunctionId id : own_functions(program)) {
    const ir::Function& function = program.functions[id];
    if (function.origin == ir::Origin::top_level && function.is_empty()) continue;
    titles.emplace_back(function.origin == ir::Origin::top_level ? "" : names.of(id));
    if (scene.graphs.size() < drawn_function_limit)
      scene.graphs.push_back(flow_graph_of(function, names));
  }
  return titles;
}

List runs_data(const std::vector<LevelRun>& runs) {
  List list;
  for (const auto& [level, output, ending, is_finished, statistics] : runs) {
    Record record{{"level", std::string(option_for(level))},
                  {"output", output},
                  {"ending", ending},
                  {"isFinished", is_finished}};
    if (statistics) {
      List lines;
      for (const auto& [line, clocks] : statistics->profile.lines)
        lines.emplace_back(List{index_of(line), clocks});
      List functions;
      for (const auto& [name, clocks] : statistics->profile.functions)
        functions.emplace_back(List{name, clocks});
      record.insert(record.end(), {{"clocks", statistics->counts.clocks},
                                   {"instructions", statistics->counts.instructions},
                                   {"bytes", statistics->bytes},
                                   {"lines", lines},
                                   {"functions", functions}});
    }
    list.emplace_back(std::move(record));
  }
  return list;
}

}  // namespace

report::Scene explore(const Exploration& exploration) {
  const auto& [sources, settings, translated, level, assembler, runs] = exploration;
  const ir::ListedLines plain = listed(translated);
  if (plain.size() > instruction_limit) {
    throw Failure(
        fmt::format("a page can hold {} lines of three-address code, and this program has {}",
                    instruction_limit, plain.size()));
  }
  ir::Program program;
  std::vector<ir::Rewrite> rewrites;
  std::vector<opt::PassRun> passes;
  const x86::Assembly assembly =
      compile(translated, level, {&rewrites, &passes}, &program).assembly;
  const bool is_tac = settings.language_of(sources.name()) == Language::tac;

  report::Scene scene{report::Scene::Kind::explore};
  scene.data = Record{
      {"level", std::string(option_for(level))},
      {"files", files_data(sources, plain)},
      {"tac", lines_data(plain)},
      {"optimised", lines_data(listed(program))},
      {"assembly", lines_data(assembly_lines(assembly, *x86::syntax_for(assembler, assembly)))},
      {"passes", passes_data(passes, rewrites)},
      {"arePassesCut", recorded_lines(passes) > opt::recorded_line_limit},
      {"tokens", tokens_data(sources, is_tac)},
      {"tree", is_tac ? List() : tree_data(sources, settings)},
      {"functions", add_flow_graphs(program, scene)},
      {"runs", runs_data(runs)}};
  return scene;
}

}  // namespace tacit::driver
