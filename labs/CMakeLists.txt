tacit_library(labs
  SOURCES
    automata/automaton.cpp automata/elimination.cpp automata/equivalence.cpp automata/linear.cpp
    automata/minimal.cpp automata/read/assembly.cpp automata/read/data.cpp automata/read/dot.cpp
    automata/read/jflap.cpp automata/read/keyed_lines.cpp automata/read/margins.cpp
    automata/read/matrix.cpp automata/read/move_list.cpp automata/read/pieces.cpp
    automata/read/reader.cpp automata/regex_builder.cpp automata/run.cpp automata/subsets.cpp
    automata/thompson.cpp cfg/derivation.cpp cfg/draft.cpp cfg/factoring.cpp cfg/grammar.cpp
    cfg/left_recursion.cpp cfg/numbering.cpp cfg/sets.cpp check/bison.cpp check/cell_text.cpp
    check/check.cpp check/check_ll.cpp check/check_lr.cpp check/check_precedence.cpp
    check/finder.cpp check/matching.cpp check/plain_parser.cpp check/plain_table.cpp
    check/shortest_run.cpp check/trials.cpp check/witness.cpp check/written_table.cpp
    descent/parser.cpp descent/scanner.cpp expressions/calculator.cpp expressions/notations.cpp
    expressions/simplifier.cpp ll/parser.cpp ll/table.cpp lr/ambiguity.cpp lr/automaton.cpp
    lr/canonical.cpp lr/expectations.cpp lr/explanation.cpp lr/items.cpp lr/lalr.cpp lr/lr0.cpp
    lr/parser.cpp lr/paths.cpp lr/table.cpp notation/antlr.cpp notation/arrows.cpp
    notation/classes.cpp notation/columns.cpp notation/data.cpp notation/ebnf.cpp notation/jflap.cpp
    notation/labels.cpp notation/lines.cpp notation/reader.cpp notation/signs.cpp
    notation/surroundings.cpp notation/words.cpp notation/writer.cpp parsing/input.cpp
    parsing/parser.cpp precedence/parser.cpp precedence/table.cpp reading/contest.cpp
    reading/headings.cpp reading/literal.cpp reading/xml.cpp sheets/aligned.cpp sheets/html.cpp
    sheets/data.cpp sheets/sheet.cpp sheets/text.cpp sheets/workbook.cpp views/automaton_page.cpp
    views/automaton_steps.cpp views/automaton_view.cpp views/check_grids.cpp views/check_view.cpp
    views/classes.cpp views/common.cpp views/grammar_view.cpp views/ll_view.cpp
    views/lr_conflicts.cpp views/lr_view.cpp views/parse_view.cpp views/precedence_view.cpp
    views/table_view.cpp views/trace.cpp views/trace_scene.cpp words/words.cpp
  USES tacit_lexer tacit_opt tacit_report pugixml::pugixml ${ZIP_LIBRARY})
