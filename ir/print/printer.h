// Whole programs as text, less the library.
#pragma once

#include <string>

#include "ir/print/notation.h"
#include "ir/program.h"

namespace tacit::ir {

// A .tac file, which reads back to the same program.
std::string print(const Program& program);

struct ListedLine {
  std::string text;
  Line source = Line::none;
};

using ListedLines = std::vector<ListedLine>;

// The same a line at a time, or just the statements of one function.
ListedLines listed(const Program& program);
ListedLines listed_code(const Function& function, Notation& notation, std::string_view indent);

// The same with numbered tuples for its statements. Quadruples read back.
enum class Tuples : std::uint8_t { quadruples, triples };
std::string print(const Program& program, Tuples form);

// Each function's basic blocks, with their edges and live variables.
std::string print_flow_graphs(const Program& program);

// Renames the labels so that a listing shows L1, L2 and so on, in order.
void number_labels(Function& function);

}  // namespace tacit::ir
