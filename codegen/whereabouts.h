// Says where a function's variables are, for the comment above its code.
#pragma once

#include "codegen/expand/expander.h"
#include "codegen/expand/frames.h"
#include "codegen/select/selection.h"
#include "ir/print/names.h"

namespace tacit::codegen {

struct AllocatedFunction {
  const ir::Function& source;
  const Convention& convention;
  const Selection& selection;
  const Locations& locations;
  const std::optional<Frame>& frame;
};

// Of the library's functions only the parameters are listed, and temporaries only at -O0.
std::vector<Whereabouts> whereabouts_in(const AllocatedFunction& function, const Symbols& symbols,
                                        ir::VariableNames& names);

// The parameters and the named locals of a function that keeps them in memory.
std::vector<Local> locals_in(const AllocatedFunction& function);

}  // namespace tacit::codegen
