#include "driver/assembling.h"

#include "dos/nasm.h"
#include "lexer/asm/reader.h"
#include "support/failure.h"
#include "x86/object/dos_files.h"

namespace tacit::driver {
namespace {

void add_assembled_names(const x86::masm::Assembled& assembled, const x86::Image& image,
                         Executable& executable) {
  using enum x86::masm::NameKind;

  for (const auto& [text, kind, value, bytes] : assembled.names) {
    if (!value.section) {
      if (value.is_constant()) executable.constants.emplace_back(text, value.number);
      continue;
    }
    if (kind == segment || assembled.object.sections[*value.section].fixed_segment) continue;
    const dos::Address address =
        loaded_address(image, {*value.section, std::uint16_t(value.number)});
    if (kind == procedure) {
      executable.procedures[address_in_program(address)] = {text, address};
    } else if (value.type.kind == x86::masm::Type::Kind::data) {
      executable.variables.push_back({text, address, value.type.bytes, bytes, kind == variable});
    } else {
      executable.labels.emplace_back(text, address);
    }
  }
}

// A label that is called, or at which the program starts, is a procedure in all but name.
void add_unnamed_procedures(dos::Address entry, Executable& executable) {
  std::set<std::uint32_t> starts{address_in_program(entry)};
  std::uint32_t first_code = address_in_program(entry);
  for (const Executable::Piece& piece : executable.pieces) {
    const std::optional<x86::Decoded> decoded = executable.instruction_in(piece);
    if (!decoded) continue;
    first_code = std::min(first_code, address_in_program(piece.address));
    if (decoded->form->mnemonic == x86::Mnemonic::call && decoded->form->first == x86::Slot::rel16)
      starts.insert(dos::address_in_program(
          {piece.address.segment,
           std::uint16_t(std::get<x86::Immediate>(decoded->instruction.first).value)}));
  }
  for (const auto& [name, address] : executable.labels) {
    if (starts.contains(address_in_program(address)))
      executable.procedures.try_emplace(address_in_program(address),
                                        Executable::Procedure{name, address});
  }
  for (const std::uint32_t start : {first_code, address_in_program(entry)})
    executable.procedures.try_emplace(start,
                                      Executable::Procedure{std::string(top_level_name), entry});
}

AssembledFile assembled_by_nasm(const Sources& sources, std::optional<FileKind> kind) {
  const dos::Assembled assembled = dos::assemble_file(sources.name());
  if (!assembled.image) return {std::nullopt, assembled.messages};
  const x86::Image image{.bytes = *assembled.image,
                         .end = std::uint32_t(x86::psp_size + assembled.image->size()),
                         .placements = IdVector<x86::SectionId, x86::Image::Placement>(1),
                         .entry = {{}, x86::psp_size},
                         .is_flat = true};
  return {Executable{kind == FileKind::exe && !x86::is_exe(image.bytes) ? exe_file(image)
                                                                        : image.bytes},
          assembled.messages};
}

// To NASM a variable's name is its address, and to the others its contents.
bool reads_otherwise_as_masm(const Sources& sources, const Settings& settings,
                             const Executable& by_nasm) try {
  Sources copy(sources.name(), sources.given().front()->text());
  Diagnostics diagnostics;
  const std::optional<Executable> own = assemble_masm(copy, settings, std::nullopt, diagnostics);
  return own && diagnostics.all().empty() && !own->variables.empty() && own->file != by_nasm.file;
} catch (const Failure&) {
  return false;
}

}  // namespace

Executable executable_of(const x86::masm::Assembled& assembled, std::optional<FileKind> kind) {
  const x86::Image image = link(assembled.object);
  Executable executable = executable_of(assembled.object, image, kind);
  add_assembled_names(assembled, image, executable);
  add_unnamed_procedures(loaded_address(image, image.entry), executable);
  return executable;
}

std::optional<Executable> assemble_masm(Sources& sources, const Settings& settings,
                                        std::optional<FileKind> kind, Diagnostics& diagnostics) {
  const lexer::Surroundings surroundings{.include_folders = settings.include_folders,
                                         .definitions = settings.definitions,
                                         .files = host_files()};
  const std::optional<x86::masm::Assembled> assembled =
      lexer::assemble(*sources.given().front(), surroundings, sources, diagnostics);
  return assembled ? std::optional(executable_of(*assembled, kind)) : std::nullopt;
}

AssembledFile assemble_file(Sources& sources, const Settings& settings,
                            std::optional<x86::Assembler> syntax, BuildChoices choices,
                            Diagnostics& diagnostics) {
  using lexer::DialectMark;
  const SourceFile& file = *sources.given().front();
  const DialectMark mark = !syntax                          ? lexer::dialect_mark_in(file)
                           : syntax == x86::Assembler::masm ? DialectMark::masm
                                                            : DialectMark::nasm;
  if (syntax == x86::Assembler::nasm && choices.encoder == Encoder::builtin)
    throw Failure("the built-in assembler reads MASM, TASM and emu8086, and not NASM's syntax");
  const bool is_for_nasm =
      choices.encoder == Encoder::nasm || (mark == DialectMark::nasm && !choices.encoder);
  if (is_for_nasm) return assembled_by_nasm(sources, choices.kind);
  if (mark == DialectMark::none && !choices.encoder && dos::has_nasm()) {
    AssembledFile by_nasm = assembled_by_nasm(sources, choices.kind);

    if (by_nasm.executable) {
      if (choices.kind != FileKind::exe &&
          reads_otherwise_as_masm(sources, settings, *by_nasm.executable))
        diagnostics.note({&file},
                         "this is read as NASM's, to which the name of a variable is its address; "
                         "--syntax masm overrides that");
      return by_nasm;
    }
  }
  return {assemble_masm(sources, settings, choices.kind, diagnostics)};
}

}  // namespace tacit::driver
