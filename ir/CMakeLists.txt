tacit_library(ir
  SOURCES
    builder.cpp call_graph.cpp flow_graph.cpp flow_graph_printer.cpp interpreter.cpp link.cpp
    liveness.cpp lower.cpp lower_expressions.cpp lower_objects.cpp lower_statements.cpp names.cpp
    notation.cpp operations.cpp printer.cpp program.cpp resolve_program.cpp resolve_statements.cpp
    resolve_values.cpp verifier.cpp
  USES tacit_ast)
