// A table against the right one: what it is meant to be, and where it is wrong.
#pragma once

#include <set>

#include "labs/check/matching.h"
#include "labs/check/read/written_table.h"
#include "labs/parsing/method.h"
#include "labs/parsing/parser.h"

namespace tacit::labs {

enum class Reference : std::uint8_t { tacit, bison };

struct CheckOptions {
  std::optional<Method> method;
  std::optional<Reference> against;
  StateBudget budget;
};

// All in the user's own numbering. An empty cell is empty text.
struct WrongCell {
  std::variant<std::size_t, std::string> row;  // a state, or a symbol
  SymbolId symbol;
  std::string found;
  std::string expected;
  std::string reason;
};

struct MarkedTable {
  std::shared_ptr<const PlainTable> table;
  std::set<Cell> cells;
};

struct Checked {
  std::shared_ptr<const Grammar> grammar;  // as the table takes it
  Method method{};
  Reference reference = Reference::tacit;
  int first_rule = 1;  // the table's number for the rule that Tacit calls 1
  std::vector<std::string> notes;
  std::vector<WrongCell> faults;
  std::vector<std::size_t> unreachable;
  std::vector<std::vector<std::size_t>> duplicates;
  std::vector<MarkedTable>
      marked;  // an LR table and the right one, each with the cells that differ
  std::shared_ptr<const PlainTable> renumbered;  // the right LR table, in the table's own numbers
  std::shared_ptr<const void> tables;            // what the parsers run on
  std::shared_ptr<const Parser> parser;
  std::shared_ptr<const Parser> right_parser;
  // For a method that bison lacks, its LALR parser, to be run on the same inputs.
  std::shared_ptr<const Parser> bison_parser;
};

// Of all that the table could be meant to be, it is taken for what it has the fewest faults as.
Checked check_table(const grammar::WrittenGrammar& written, const std::vector<TableFile>& files,
                    const CheckOptions& options);

// Tacit's own LALR or canonical table against bison's.
Checked check_own_table(const grammar::WrittenGrammar& written, const CheckOptions& options);

// Private to this folder.
constexpr const char* conflict_remark = "a conflict, unless %left or %right settles it: ";
Checked check_lr(const grammar::WrittenGrammar& written, const WrittenTable& table,
                 const std::vector<TableFile>& files, const CheckOptions& options);
Checked check_ll(std::shared_ptr<const Grammar> grammar, const WrittenTable& table);
Checked check_precedence(std::shared_ptr<const Grammar> grammar, const WrittenTable& table);

}  // namespace tacit::labs
