// Splitting a long into words leaves steps whose results nothing reads. They are found by counting.
#include <algorithm>

#include "codegen/mir/passes.h"

namespace tacit::codegen {
namespace {

// A division may fault, and so stays even when its result is not wanted.
bool only_computes(const Step& step) { return step.op < Op::divide || step.op == Op::set; }

// Which steps can do without one of their results.
bool has_optional_results(const Step& step) {
  return step.results.size() > 1 || step.op >= Op::enter;
}

}  // namespace

void remove_dead_steps(Routine& routine) {
  IdVector<PieceId, std::uint32_t> reads(routine.pieces.size());
  for (const StepBlock& block : routine.blocks) {
    for (const Step& step : block.steps)
      for_each_read(step, [&](PieceId piece) { ++reads[piece]; });
  }
  const auto is_unwanted = [&](const Value& result) {
    const PieceId* piece = as<PieceId>(result);
    return piece != nullptr ? reads[*piece] == 0 : is<std::monostate>(result);
  };
  // Backwards, so that a step's inputs are seen to die with it.
  for (std::size_t number = routine.blocks.size(); number-- > 0;) {
    std::vector<Step>& steps = routine.blocks[static_cast<BlockId>(number)].steps;
    auto first_kept = steps.end();
    for (auto step = steps.end(); step != steps.begin();) {
      --step;
      if (only_computes(*step) && !step->sets_flags &&
          std::all_of(step->results.begin(), step->results.end(), is_unwanted)) {
        for_each_read(*step, [&](PieceId piece) { --reads[piece]; });
        if (step->reads_flags()) std::prev(step)->sets_flags = false;
        continue;
      }
      if (has_optional_results(*step)) {
        std::replace_if(step->results.begin(), step->results.end(), is_unwanted, Value());
      }
      if (--first_kept != step) *first_kept = std::move(*step);
    }
    steps.erase(steps.begin(), first_kept);
  }
}

}  // namespace tacit::codegen
