// Some routines of the library have a fuller variant, which takes their place only in a program
// that needs it. So `fgets` costs no more than the console does, until a file can be opened.
#include <algorithm>
#include <array>

#include "ir/link/library.h"
#include "ir/link/link.h"
#include "support/text.h"

namespace tacit::ir {
namespace {

struct Variant {
  std::string_view plain;
  std::string_view fuller;
  std::string_view needed_by;  // any of these functions
};

// A variant may bring in the plain routine of a later row.
constexpr auto variants = std::to_array<Variant>({
    {"__put_formatted", "__put_formatted_anywhere", "vfprintf"},
    {"__put_in_window", "putch", "cprintf"},
    {"__peek_scanned", "__file_peek_scanned", "fopen"},
    {"__skip_scanned", "__file_skip_scanned", "fopen"},
    {"fputc", "__file_putc", "fopen"},
    {"fgetc", "__file_getc", "fopen"},
    {"ungetc", "__file_ungetc", "fopen"},
    {"__read_input", "__read_input_line", "fflush feof getch kbhit"},
});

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
  const auto taken = [&](std::string_view name) -> std::optional<FunctionId> {
    const auto found = program.library.functions.find(program.library.source->find_function(name));
    return found != program.library.functions.end() ? std::optional(found->second) : std::nullopt;
  };
  for (const Variant& variant : variants) {
    const std::optional<FunctionId> plain = taken(variant.plain);
    const auto needers = split(variant.needed_by, ' ');
    if (plain && std::any_of(needers.begin(), needers.end(),
                             [&](auto name) { return taken(name).has_value(); }))
      redirect(program, *plain, find_library_function(program, variant.fuller).value());
  }
}

}  // namespace tacit::ir
