#include "labs/check/check.h"

#include <fmt/core.h>

#include "labs/check/plain_table.h"
#include "support/failure.h"

namespace tacit::labs {

Checked check_table(const grammar::WrittenGrammar& written, const std::vector<TableFile>& files,
                    const CheckOptions& options) {
  auto grammar = std::make_shared<const Grammar>(written);
  const WrittenTable table = read_table(*grammar, files);
  const TableKind asked = !options.method                        ? table.kind
                          : options.method == Method::ll1        ? TableKind::ll
                          : options.method == Method::precedence ? TableKind::precedence
                                                                 : TableKind::lr;
  if (asked != table.kind)
    throw Failure(
        fmt::format("{}: the labels of its rows do not fit --method", files.front().name));
  Checked checked = table.kind == TableKind::lr   ? check_lr(written, table, files, options)
                    : table.kind == TableKind::ll ? check_ll(std::move(grammar), table)
                                                  : check_precedence(std::move(grammar), table);
  checked.notes.insert(checked.notes.begin(), table.notes.begin(), table.notes.end());
  if (options.against == Reference::bison && checked.method < Method::lalr) {
    checked.bison_parser = plain_parser(
        *checked.grammar,
        std::make_shared<const PlainTable>(bison_table(*checked.grammar, LrMethod::lalr)));
  }
  return checked;
}

}  // namespace tacit::labs
