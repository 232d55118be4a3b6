// Half of the calls in a recursion that forks end at its first test. Making that test before the
// call saves the call, and the pushes round it.
//
//   x = call depth, p    =>    if p == 0 goto L;  x = call depth, p;  ...  L: x = 0
#pragma once

#include "opt/context.h"

namespace tacit::opt {

// A function that does as this one does, by the tests that lead to its quick returns and a call for
// all else. None if that is not worth having.
std::optional<ir::Function> inlinable_part_of(FunctionContext& context);

bool inline_partially(FunctionContext& context, const ir::Function& inlinable_part);

}  // namespace tacit::opt
