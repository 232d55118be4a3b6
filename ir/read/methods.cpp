// Decaf's tables of methods. As with C's pointers to functions, a table holds numbers, and a call
// through one goes to a dispatcher that picks by the number.
#include <fmt/core.h>

#include <algorithm>

#include "ir/print/printer.h"
#include "ir/read/resolving.h"

namespace tacit::ir::listing {

void ProgramResolver::declare_table(const MethodTable& table) {
  // Whatever the word is, the listing counts four bytes for an entry.
  constexpr Width entry = Width::dword;
  const auto bytes =
      std::uint32_t(std::max<std::size_t>(table.methods.size(), 1) * bytes_in(entry));
  Global global{std::string(table.name.text()), GlobalKind::declared, {entry, bytes}};
  for (const Location name : table.methods) {
    const auto method = functions_.find(name.text());
    if (method == functions_.end())
      throw Mistake{name, fmt::format("there is no function '{}'", name.text())};
    const auto number =
        std::find(methods_.begin(), methods_.end(), method->second) - methods_.begin();
    if (number == std::ssize(methods_)) methods_.push_back(method->second);
    global.initial.emplace_back(constant(number + 1, entry));
  }
  if (!globals_.emplace(table.name.text(), Named<GlobalId>{program_.globals.add(global), 1}).second)
    throw Mistake{table.name, fmt::format("'{}' is declared twice", table.name.text())};
}

FunctionId ProgramResolver::dispatcher(std::size_t argument_count) {
  if (const auto made = dispatchers_.find(argument_count); made != dispatchers_.end())
    return made->second;
  Function signature{.name = "dispatch", .result = survey_.word};
  signature.parameters.push_back(signature.variables.add({"method", Storage::local}));
  for (std::size_t i = 0; i < argument_count; ++i)
    signature.parameters.push_back(
        signature.variables.add({"argument", Storage::local, {survey_.word}}));
  const std::vector<VarId> parameters = signature.parameters;

  Builder code(std::move(signature));
  for (std::size_t i = 0; i < methods_.size(); ++i) {
    const Function& method = program_.functions[methods_[i]];
    if (method.parameters.size() > argument_count || method.is_variadic) continue;
    const Branch branch{BinaryOp::equal, parameters.front(), constant(std::int64_t(i) + 1),
                        code.new_block(), code.new_block()};
    code.end(branch);
    code.start(branch.if_true);
    Call call{std::nullopt, methods_[i]};
    for (const VarId parameter : method.parameters) {
      call.arguments.push_back(
          code.resized(parameters[call.arguments.size() + 1], method.width_of(parameter), true));
    }
    if (method.result) call.result = code.function().new_temporary(*method.result);
    code.add(call);
    code.end(Return{
        code.resized(call.result ? Operand(*call.result) : constant(0), survey_.word, true)});
    code.start(branch.if_false);
  }
  code.add(Call{std::nullopt, program_.find_function("__bad_call", Origin::library).value()});
  Function function = code.finish();
  number_labels(function);
  return dispatchers_[argument_count] = program_.functions.add(std::move(function));
}

}  // namespace tacit::ir::listing
