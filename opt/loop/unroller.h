// The one way in which the iterations of a loop are copied. unrolling.cpp decides what to ask of
// it.
#pragma once

#include <map>

#include "opt/analysis/counted_loops.h"

namespace tacit::opt {

// Copies, tests and all, go before the loop. They run once.
struct Peeled {};
// The same, but the loop goes back to the first copy.
struct WithEveryTest {};
// The copies make a loop of their own, with one test. The loop as it was does what is left over.
struct WithOneTest {
  CountedLoop counted;
  // The strides of the counters that only go into addresses, and so are stepped once for all
  // copies.
  std::map<ir::VarId, std::int32_t> deferred;
};

struct UnrollingPlan {
  ir::LoopId loop;
  std::uint32_t copies;
  std::variant<Peeled, WithEveryTest, WithOneTest> form;
};

// Takes innermost loops, and records each under the `rule`. Says whether there was any.
bool unroll(FunctionContext& context, std::string_view rule,
            const std::vector<UnrollingPlan>& plans);

}  // namespace tacit::opt
