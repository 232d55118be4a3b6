// Every phase of one compilation, as the scene that report/page/explore.js shows.
#pragma once

#include "driver/front_end.h"
#include "driver/run/engines.h"
#include "report/document.h"
#include "x86/print/syntax.h"

namespace tacit::driver {

struct LevelRun {
  ir::Level level;
  std::string output;
  std::string ending;  // in words
  bool is_finished = false;
  std::optional<Statistics> statistics;  // none if it could not be run
};

struct Exploration {
  Sources& sources;
  const Settings& settings;
  const ir::Program& translated;
  ir::Level level;
  x86::Assembler assembler;
  std::vector<LevelRun> runs;  // of every level, or of none
};

// Throws Failure if the program is too large for a page.
report::Scene explore(const Exploration& exploration);

}  // namespace tacit::driver
