#include "driver/executable.h"

#include <fmt/core.h>

#include <stdexcept>

#include "dos/nasm.h"
#include "support/failure.h"
#include "x86/print/nasm.h"

namespace tacit::driver {
namespace {

std::vector<Line> lines_by_offset(const std::map<std::string, std::uint32_t>& addresses) {
  std::map<std::uint32_t, Line> starts;
  for (const auto& [name, address] : addresses) {
    if (!name.starts_with(x86::line_label_prefix)) continue;
    const auto line = static_cast<Line>(std::stoul(name.substr(x86::line_label_prefix.size())));
    starts[address] = std::max(starts[address], line);
  }
  std::vector<Line> lines;
  Line current = Line::none;
  for (const auto& [address, line] : starts) lines.resize(address, std::exchange(current, line));
  lines.resize(dos::segment_size, current);
  return lines;
}

}  // namespace

std::optional<std::string> size_warning(const codegen::Footprint& footprint) {
  if (dos::psp_size + footprint.code + footprint.data + least_stack <=
      std::int64_t{dos::segment_size})
    return std::nullopt;
  return fmt::format(
      "the program is too large: its code takes about {} bytes and its variables {}, and with the "
      "stack they must fit in 64 KB",
      footprint.code, footprint.data);
}

Executable build_executable(const codegen::Generated& generated, const Sources& source) {
  const x86::Assembly& assembly = generated.assembly;
  const std::uint64_t data = generated.footprint.data;
  const auto refuse = [&](const std::string& parts) {
    throw Failure(fmt::format("{} is too large: {}, and with the stack they must fit in 64 KB",
                              source.name(), parts));
  };
  if (data > dos::segment_size) refuse(fmt::format("its variables take {} bytes", data));

  x86::NasmSyntax syntax(assembly, x86::LineLabels::with);
  const dos::Assembled assembled = dos::assemble_text(syntax.program(&source));
  const std::uint32_t end = assembled.addresses.at(std::string(x86::end_label));
  if (end + least_stack > dos::segment_size) {
    refuse(fmt::format("its code takes {} bytes and its variables {}", end - dos::psp_size - data,
                       data));
  }
  // Addresses past 64 KB bring warnings too, so this comes after the refusal.
  if (!assembled.messages.empty())
    throw std::logic_error("NASM warned of the generated code:\n" + assembled.messages);
  Executable executable{assembled.image.value(),
                        {lines_by_offset(assembled.addresses), assembly.null_zone_end,
                         std::uint16_t(assembled.addresses.at(std::string(x86::code_end_label))),
                         std::uint16_t(end)}};
  for (const auto& [label, address] : assembled.addresses) {
    if (label.starts_with(x86::speculative_label_prefix))
      executable.map.speculative_loads.insert(std::uint16_t(address));
  }
  if (assembly.heap_end != x86::SymbolId::none)
    executable.map.heap_end_variable = assembled.addresses.at(syntax.name(assembly.heap_end));
  for (const x86::SymbolId id : assembly.data) {
    if (assembly.symbols[id].kind != x86::SymbolKind::outside) continue;
    executable.outside_variables[assembly.symbols[id].name] = {
        std::uint16_t(assembled.addresses.at(syntax.name(id))),
        static_cast<ir::Width>(assembly.symbols[id].bytes)};
  }
  for (const x86::Procedure& procedure : assembly.procedures) {
    const std::uint32_t address = assembled.addresses.at(syntax.name(procedure.symbol));
    executable.map.entry_points.insert(std::uint16_t(address));
    executable.procedures[std::uint16_t(address)] = assembly.symbols[procedure.symbol].name;
  }
  return executable;
}

}  // namespace tacit::driver
