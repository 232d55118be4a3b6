// Some routines of the library have a fuller variant, which takes their place only in a program
// that needs it. So `fgets` costs no more than the console does, until a file can be opened.
#include <algorithm>
#include <array>

#include "ast/tree/formats.h"
#include "ir/link/library.h"
#include "ir/link/link.h"
#include "support/text.h"

namespace tacit::ir {
namespace {

struct Variant {
  std::string_view plain;
  std::string_view fuller;
  std::string_view needed_by;            // any of these functions
  bool is_for_floating_formats = false;  // which need it too
};

// A variant may bring in the plain routine of a later row.
constexpr auto variants = std::to_array<Variant>({
    {"__scan_other_field", "__scan_floating_field", "unpacked", true},
    {"__put_other_field", "__put_floating_field", "unpacked pack", true},
    {"__put_formatted", "__put_formatted_anywhere", "vfprintf"},
    {"__put_in_window", "putch", "cprintf"},
    {"__peek_scanned", "__file_peek_scanned", "fopen"},
    {"__skip_scanned", "__file_skip_scanned", "fopen"},
    {"fputc", "__file_putc", "fopen"},
    {"fgetc", "__file_getc", "fopen"},
    {"ungetc", "__file_ungetc", "fopen"},
    {"__read_input", "__read_input_line", "fflush feof getch kbhit"},
});

// "100% free" is not taken for one.
bool has_floating_format(const Global& global) {
  if (global.shape.width != Width::byte) return false;
  std::string text;
  for (const Datum& datum : global.initial)
    text += is<Constant>(datum) ? static_cast<char>(std::get<Constant>(datum).value) : '\0';
  const std::vector<ast::FormatPiece> pieces = ast::pieces_of(text);
  return std::any_of(pieces.begin(), pieces.end(), [](const ast::FormatPiece& piece) {
    const auto* conversion = as<ast::Conversion>(piece);
    return conversion != nullptr && conversion->is_floating() &&
           (conversion->flags != " " || conversion->width > 0 || conversion->precision);
  });
}

void redirect(Program& program, FunctionId from, FunctionId to) {
  const auto change = [&](FunctionId& id) { id = id == from ? to : id; };
  for_each_function_address(program, change);
  for (Function& function : program.functions) {
    for (Block& block : function.blocks) {
      for (Instruction& instruction : block.body) {
        if (Call* call = as<Call>(instruction.operation)) change(call->callee);
      }
    }
  }
}

}  // namespace

void choose_variants(Program& program) {
  const auto is_taken = [&](std::string_view name) {
    return taken_library_function(program, name).has_value();
  };
  for (const Variant& variant : variants) {
    const std::optional<FunctionId> plain = taken_library_function(program, variant.plain);
    if (!plain) continue;
    const auto needers = split(variant.needed_by, ' ');
    if (std::any_of(needers.begin(), needers.end(), is_taken) ||
        (variant.is_for_floating_formats &&
         std::any_of(program.globals.begin(), program.globals.end(), has_floating_format)))
      redirect(program, *plain, find_library_function(program, variant.fuller).value());
  }
}

}  // namespace tacit::ir
