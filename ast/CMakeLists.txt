tacit_library(ast
  SOURCES
    check_calls.cpp check_conversions.cpp check_declarations.cpp check_expressions.cpp
    check_formats.cpp check_functions.cpp check_initializers.cpp check_operators.cpp
    check_program.cpp check_statements.cpp check_tags.cpp check_types.cpp constants.cpp formats.cpp
    literals.cpp operators.cpp printer.cpp scopes.cpp tree.cpp types.cpp
  USES tacit_support)
