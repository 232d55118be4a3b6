tacit_library(opt
  SOURCES
    addresses.cpp algebra.cpp aliases.cpp base_cases.cpp batching.cpp block_editor.cpp
    block_merging.cpp call_expansion.cpp coalescing.cpp code_hoisting.cpp comparisons.cpp
    counted_loops.cpp counters.cpp dead_code.cpp division.cpp dominators.cpp effects.cpp
    expression.cpp facts.cpp fixed_arguments.cpp folding.cpp growth.cpp increments.cpp induction.cpp
    inlining.cpp invariant_motion.cpp jump_threading.cpp loop_copies.cpp loops.cpp
    multiplication.cpp narrowing.cpp offsets.cpp optimise.cpp peeling.cpp promotion.cpp
    propagation.cpp range_checks.cpp ranges.cpp records.cpp rewriting.cpp rotation.cpp rules.cpp
    string_operations.cpp subexpressions.cpp tail_recursion.cpp unreachable_code.cpp unrolling.cpp
    unused.cpp value_ranges.cpp workspace.cpp
  USES tacit_ir)
