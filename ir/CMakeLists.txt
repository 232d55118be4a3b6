tacit_library(ir
  SOURCES
    builder.cpp call_graph.cpp flow_graph.cpp flow_graph_printer.cpp formats.cpp interpreter.cpp
    line_labels.cpp link.cpp liveness.cpp lower.cpp lower_bits.cpp lower_calls.cpp
    lower_expressions.cpp lower_objects.cpp lower_pointers.cpp lower_statements.cpp
    lower_warnings.cpp names.cpp notation.cpp operations.cpp printer.cpp program.cpp
    resolve_program.cpp resolve_statements.cpp resolve_values.cpp tuples.cpp verifier.cpp
  USES tacit_ast)
