tacit_library(ir
  SOURCES
    builder.cpp call_graph.cpp flow_graph.cpp flow_graph_printer.cpp formats.cpp interpreter.cpp
    link.cpp liveness.cpp lower.cpp lower_bits.cpp lower_calls.cpp
    lower_expressions.cpp lower_objects.cpp lower_pointers.cpp lower_statements.cpp
    lower_warnings.cpp names.cpp notation.cpp operations.cpp printer.cpp program.cpp
    read/functions.cpp read/line_labels.cpp read/locals.cpp read/mentions.cpp read/methods.cpp
    read/parameters.cpp read/resolve_calls.cpp read/resolve_program.cpp read/resolve_statements.cpp
    read/resolve_values.cpp read/speculation.cpp read/survey.cpp tuples.cpp verifier.cpp
  USES tacit_ast)
