#include "lexer/asm/includes.h"

#include <fmt/core.h>

#include <algorithm>

#include "lexer/asm/macro.h"
#include "support/paths.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

constexpr std::string_view emu8086_library =
#include "lexer/asm/emu8086.inc.inc"
    ;

}  // namespace

// A path from the author's own machine leads nowhere, so the bare name is tried too.
std::optional<std::string> AsmIncludes::path_of(const std::string& name,
                                                const SourceFile& includer) const {
  if (!surroundings_.files) return std::nullopt;
  std::vector<std::string> folders{folder_of(includer.name())};
  folders.insert(folders.end(), surroundings_.include_folders.begin(),
                 surroundings_.include_folders.end());
  for (const std::string& path : {name, name_of_file(name)}) {
    for (const std::string& folder : folders) {
      for (const std::string& spelling : {path, lower_case(path), upper_case(path)}) {
        const std::string candidate =
            folder.empty() || spelling.starts_with('/') ? spelling : folder + '/' + spelling;
        if (surroundings_.files->identify(candidate)) return candidate;
      }
    }
  }
  return std::nullopt;
}

const std::vector<AsmTokens>& AsmIncludes::named(AsmSpan operand) {
  const Location where = operand.front().where.through(operand.back().where);
  std::string name = text_of(operand);
  if (name.size() > 2 && std::string_view("'\"<").find(name[0]) != nowhere)
    name = name.substr(1, name.size() - 2);
  std::replace(name.begin(), name.end(), '\\', '/');
  const std::optional<std::string> path = path_of(name, *where.file);
  if (!path && lower_case(name_of_file(name)) != "emu8086.inc")
    throw Mistake{where, fmt::format("cannot find '{}'", name), "-I names a folder to look in"};
  const auto [entry, is_new] =
      scanned_.try_emplace(path ? surroundings_.files->identify(*path).value_or(*path) : "");
  if (is_new) {
    entry->second =
        scan_assembly(path ? sources_.add_included(*path, surroundings_.files->read(*path))
                           : sources_.add_included("<emu8086.inc>", emu8086_library));
  }
  return entry->second;
}

}  // namespace tacit::lexer
