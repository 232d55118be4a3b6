#pragma once

#include <string>
#include <vector>

#include "ir/growth.h"
#include "ir/level.h"
#include "ir/print/printer.h"
#include "ir/rewrite.h"
#include "opt/pass_table.h"

namespace tacit::opt {

// A run of a pass that changed a function.
struct PassRun {
  std::string_view pass;
  std::string_view purpose;
  std::string function;
  ir::ListedLines before;
  ir::ListedLines after;
  std::size_t rewrites_so_far;
};

// Where to record what is done. Each may be null, but runs need rewrites.
struct Journal {
  std::vector<ir::Rewrite>* rewrites = nullptr;
  std::vector<PassRun>* runs = nullptr;
  PassControls* controls = nullptr;
};

// Each run is a copy of its function twice over, so only the first are kept.
constexpr std::size_t recorded_line_limit = 150'000;

std::size_t recorded_lines(const std::vector<PassRun>& runs);

// Improves the user's code.
void optimise(ir::Program& program, ir::Level level, ir::GrowthBudget& growth,
              Journal journal = {});
// The same, with an ample budget.
void optimise(ir::Program& program, ir::Level level, Journal journal = {});

// Improves the library functions that the program calls. They are never shown, so this is the same
// at every level.
void optimise_library(ir::Program& program, const ir::CallGraph& calls);

}  // namespace tacit::opt
