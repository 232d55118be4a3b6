// Puts copies of functions, with fresh variables, in place of calls.
#pragma once

#include <functional>

#include "opt/context.h"

namespace tacit::opt {

// `choose` gives the code for a call, or null to leave it. It is also told which block the call
// was in to begin with. Says whether any call was replaced.
using CallChoice =
    std::function<const ir::Function*(const ir::Instruction& call, ir::BlockId block)>;
bool expand_calls(FunctionContext& context, const CallChoice& choose);

}  // namespace tacit::opt
