tacit_library(opt
  SOURCES
    addresses.cpp algebra.cpp aliases.cpp block_editor.cpp block_merging.cpp coalescing.cpp
    comparisons.cpp counters.cpp dead_code.cpp division.cpp dominators.cpp effects.cpp
    expression.cpp facts.cpp folding.cpp increments.cpp induction.cpp inlining.cpp
    invariant_motion.cpp jump_threading.cpp loops.cpp multiplication.cpp narrowing.cpp optimise.cpp
    promotion.cpp propagation.cpp ranges.cpp rewriting.cpp rotation.cpp subexpressions.cpp
    tail_recursion.cpp unreachable_code.cpp unrolling.cpp unused.cpp workspace.cpp
  USES tacit_ir)
