// Inputs that tell two tables apart: they get two verdicts, or two trees.
#pragma once

#include "labs/check/check.h"

namespace tacit::labs {

struct WitnessSearch {
  std::optional<Symbols> witness;
  std::size_t least_length = 0;  // that any witness can have; SIZE_MAX if there is none at all
};

WitnessSearch find_witness(const Checked& checked);

// Tries the shortest sentences, seeded random ones, and near misses of both. The parsers may be of
// different kinds.
struct Trials {
  std::size_t count = 0;
  std::optional<Symbols> difference;
};
Trials try_on_same_inputs(const Grammar& grammar, const Parser& one, const Parser& other);
bool tells_apart(const Grammar& grammar, const Symbols& input, const Parser& one,
                 const Parser& other);

struct ShortestRun {
  std::optional<Symbols> input;
  bool is_certain = true;  // else the table was too large to search
};
ShortestRun shortest_run(const Grammar& grammar, const MarkedTable& marked);

}  // namespace tacit::labs
