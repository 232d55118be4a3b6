tacit_library(codegen
  SOURCES
    allocator.cpp assignment.cpp conventions.cpp costs.cpp dead_steps.cpp emitter.cpp
    expand_arithmetic.cpp expand_calls.cpp expand_shifts.cpp expander.cpp frames.cpp frequencies.cpp
    generate.cpp groups.cpp jump_tables.cpp layout.cpp live_ranges.cpp machine.cpp masm.cpp memory.cpp nasm.cpp
    operand_folding.cpp order_refinement.cpp peephole.cpp preparation.cpp procedure.cpp
    relaxation.cpp repeated_moves.cpp replication.cpp reserved_words.cpp select_arithmetic.cpp
    select_statements.cpp select_values.cpp splitting.cpp syntax.cpp webs.cpp
  USES tacit_opt)
