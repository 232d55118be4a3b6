// The libFuzzer targets, one for each reader. The program's name says which: fuzz-source, fuzz-tac,
// fuzz-assembly, fuzz-grammar, fuzz-table or fuzz-automaton. A Failure is a proper refusal, and any
// other exception is a fault.
#include <cerrno>

#include "driver/assembling.h"
#include "driver/inspect/listing.h"
#include "labs/automata/minimal.h"
#include "labs/automata/read/reader.h"
#include "labs/automata/subsets.h"
#include "labs/check/check.h"
#include "labs/views/tables/table_view.h"
#include "lexer/asm/reader.h"
#include "support/failure.h"

namespace {

using namespace tacit;
constexpr std::size_t few_states = 300;

void compile(std::string_view text, driver::Language language) {
  Sources sources("fuzz", text);
  Diagnostics diagnostics;
  std::optional<ir::Program> program = driver::translate(sources, {language}, diagnostics);
  diagnostics.render(Colour::off);
  if (!program) return;
  const auto level = static_cast<ir::Level>(text.size() % 4);
  driver::compile(std::move(*program), level);
}

// It can include no file but the built-in one.
void assemble(std::string_view text) {
  Sources sources("fuzz", text);
  Diagnostics diagnostics;
  lexer::dialect_mark_in(*sources.given().front());
  const auto assembled = lexer::assemble(*sources.given().front(), {}, sources, diagnostics);
  diagnostics.render(Colour::off);
  if (assembled) listing_of(driver::executable_of(*assembled, std::nullopt), sources);
}

void read_grammar(std::string_view text) {
  const SourceFile file("fuzz", text);
  Diagnostics diagnostics;
  const auto written = labs::read_grammar(file, {}, diagnostics);
  diagnostics.render(Colour::off);
  if (written && labs::first_rule_in_context(*written) == nullptr)
    view_of(labs::Grammar(*written), labs::Method::lalr, {few_states})->conflict_count();
}

void read_table(std::string_view text) {
  const SourceFile file(
      "fuzz", text.size() % 2 == 0
                  ? "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a"
                  : "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id");
  Diagnostics diagnostics;
  labs::check_table(labs::read_grammar(file, {}, diagnostics).value(),
                    {{"fuzz", std::string(text)}}, {.against = labs::Reference::tacit});
}

void read_automaton(std::string_view text) {
  const SourceFile file("fuzz", text);
  Diagnostics diagnostics;
  const auto automaton = labs::automata::read_automaton(file, {}, diagnostics);
  diagnostics.render(Colour::off);
  if (automaton && automaton->names.size() < few_states)
    minimize(determinize(*automaton, few_states).dfa);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const std::string_view name = program_invocation_short_name;
  if (name == "fuzz-source") compile(text, driver::Language::script);
  if (name == "fuzz-tac") compile(text, driver::Language::tac);
  if (name == "fuzz-assembly") assemble(text);
  if (name == "fuzz-grammar") read_grammar(text);
  if (name == "fuzz-table") read_table(text);
  if (name == "fuzz-automaton") read_automaton(text);
  return 0;
} catch (const Failure&) {
  return 0;
}
