#pragma once

#include "report/render.h"

namespace tacit::cli {

// The program `dot`, as it is installed on this machine.
report::Graphviz installed_graphviz();

}  // namespace tacit::cli
