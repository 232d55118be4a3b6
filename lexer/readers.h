// Each scanner joined to its parser. Nothing outside this folder needs to see a token.
#pragma once

#include <functional>
#include <span>

#include <string_view>
#include <vector>

#include "ast/tree/tree.h"
#include "ir/read/listing.h"
#include "support/sources.h"

namespace tacit::lexer {

struct Header {
  std::string_view name;
  std::string_view text;
};

// How #include reaches files. Either function may throw a Failure.
struct FileSystem {
  // A name that all paths to the file share, or none if there is no such file.
  std::function<std::optional<std::string>(const std::string& path)> identify;
  std::function<std::string(const std::string& path)> read;
};

// What a source file can draw on.
struct Surroundings {
  std::vector<std::string> include_folders;
  std::vector<std::string> definitions;  // NAME or NAME=VALUE
  std::span<const Header> headers;
  std::vector<std::string_view> type_names;  // that need no declaration
  std::optional<FileSystem> files;
};

ast::Unit read_source(const SourceFile& file, ast::Dialect dialect,
                      const Surroundings& surroundings, Sources& sources, Diagnostics& diagnostics);
ir::listing::Listing read_tac(const SourceFile& file, Diagnostics& diagnostics);

struct Lexeme {
  Location where;
  std::string_view category;  // keyword, identifier, number, operator and so on
};

std::vector<Lexeme> source_lexemes(const SourceFile& file, Diagnostics& diagnostics);
std::vector<Lexeme> tac_lexemes(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace tacit::lexer
