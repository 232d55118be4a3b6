#include <algorithm>

#include "lexer/asm/reader.h"
#include "lexer/asm/tokens.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

bool has_mark_of_nasm(AsmSpan line) {
  const AsmSpan rest = line.subspan(labels_in(line));
  if (rest.size() < 2) return false;
  const bool is_marked = rest[0].text == "%" || rest[0].text == "[";
  const std::string word = word_at(rest, is_marked ? 1 : 0);
  if (is_marked)
    return is_among(word,
                    "define idefine macro imacro include assign ifdef rep bits org section map");
  const bool defines_it =
      x86::masm::directive_named(word_at(rest, 1)) && !rest[1].text.starts_with('.');
  return !defines_it && (is_among(word, "section bits cpu times resb resw incbin") ||
                         is_among(word_at(rest, 1), "times resb resw") ||
                         (word == "segment" && rest[1].text.starts_with('.')));
}

// NASM refuses each of these, or warns of it.
bool has_mark_of_masm(AsmSpan line) {
  const AsmSpan rest = line.subspan(labels_in(line));
  const std::string first = word_at(rest, 0);
  const std::string second = word_at(rest, 1);
  if (rest.size() == 1)
    return is_among(first, ".code .data .stack .startup .exit end endp endm ends");
  if (first.empty()) return false;
  const bool defines_it =
      x86::masm::directive_named(second).has_value() || x86::masm::mnemonic_named(second);
  if (!defines_it && is_among(first, ".model .stack assume include end endp")) return true;
  if (is_among(second, "proc endp macro ends segment") && !x86::masm::mnemonic_named(first))
    return true;
  for (std::size_t i = 1; i + 1 < rest.size(); ++i) {
    if (word_at(rest, i) == "offset" && rest[i + 1].kind == AsmKind::NAME) return true;
  }
  return false;
}

}  // namespace

DialectMark dialect_mark_in(const SourceFile& file) {
  const std::vector<AsmTokens> lines = scan_assembly(file);
  const auto has = [&](bool (*mark)(AsmSpan)) {
    return std::any_of(lines.begin(), lines.end(), mark);
  };
  return has(has_mark_of_nasm)   ? DialectMark::nasm
         : has(has_mark_of_masm) ? DialectMark::masm
                                 : DialectMark::none;
}

}  // namespace tacit::lexer
