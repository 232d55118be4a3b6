// Finds the file that an INCLUDE names, whatever the case of its name, and scans it once.
#pragma once

#include <map>

#include "lexer/asm/tokens.h"
#include "lexer/readers.h"

namespace tacit::lexer {

class AsmIncludes {
 public:
  AsmIncludes(const Surroundings& surroundings, Sources& sources)
      : surroundings_(surroundings), sources_(sources) {}

  // `operand` is what follows INCLUDE. Throws a Mistake if there is no such file.
  const std::vector<AsmTokens>& named(AsmSpan operand);

 private:
  std::optional<std::string> path_of(const std::string& name, const SourceFile& includer) const;

  const Surroundings& surroundings_;
  Sources& sources_;
  std::map<std::string, std::vector<AsmTokens>> scanned_;  // by path
};

}  // namespace tacit::lexer
