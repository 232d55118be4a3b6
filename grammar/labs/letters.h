// The input of a parser whose tokens are single letters.
#pragma once

#include <functional>

namespace tacit::grammar {

// Gives the next letter, or 0 at the end.
struct Letters {
  std::function<int()> next;
};

inline int yylex(int* /*value*/, Letters& letters) { return letters.next(); }

}  // namespace tacit::grammar
