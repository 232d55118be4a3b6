// The scanners and readers that the labs use.
#pragma once

#include "grammar/labs/antlr_rules.h"
#include "grammar/labs/written_grammar.h"
#include "grammar/parsing.h"
#include "support/diagnostics.h"

namespace tacit::lexer {

// Jison has a scanner in the same file and JavaScript for actions, and needs no token declared.
enum class YaccDialect : std::uint8_t { bison, jison };

// A file with no %% is taken as rules alone, in which a name that has no rules is a terminal.
grammar::WrittenGrammar read_yacc(const SourceFile& file, YaccDialect dialect,
                                  Diagnostics& diagnostics);

grammar::AntlrRules read_antlr(const SourceFile& file, Diagnostics& diagnostics);

using NamedToken = grammar::Token<std::string_view>;

std::vector<NamedToken> scan_simple_java(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace tacit::lexer
