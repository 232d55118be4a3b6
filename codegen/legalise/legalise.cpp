#include "codegen/legalise/legalise.h"

#include "ir/analysis/aliases.h"
#include "ir/analysis/loops.h"
#include "ir/block_editor.h"

namespace tacit::codegen {

using namespace ir;

namespace {

std::optional<std::string_view> routine_for(const Binary& binary) {
  const bool is_fixed = is<Constant>(binary.right);
  switch (binary.op) {
    case BinaryOp::divide: return "__quotient";
    case BinaryOp::remainder: return "__remainder";
    case BinaryOp::unsigned_divide: return "__unsigned_quotient";
    case BinaryOp::unsigned_remainder: return "__unsigned_remainder";
    default: break;
  }
  if (is_fixed || traits_of(binary.op).family != Family::shift) return std::nullopt;
  if (binary.op == BinaryOp::shift_left) return "__shift_left";
  return binary.op == BinaryOp::shift_right ? "__shift_right" : "__unsigned_shift_right";
}

// False for a long that is only ever given an unsigned int.
IdVector<VarId, bool> may_exceed_a_word(const Function& function) {
  IdVector<VarId, bool> may_exceed = address_taken_variables(function);
  for (const VarId parameter : function.parameters) may_exceed[parameter] = true;
  for_each_operation(function, [&](const Operation& operation) {
    const Unary* unary = as<Unary>(operation);
    if (result_of(operation) != nullptr &&
        (unary == nullptr || unary->op != UnaryOp::zero_extend)) {
      may_exceed[*result_of(operation)] = true;
    }
  });
  return may_exceed;
}

}  // namespace

void call_runtime_routines(Program& program) {
  for (Function& function : program.functions) {
    std::optional<IdVector<VarId, bool>> is_wide;
    const auto fits_in_word = [&](const Operand& operand) {
      if (const Constant* known = as<Constant>(operand)) return known->as_unsigned() <= UINT16_MAX;
      if (!is_wide) is_wide = may_exceed_a_word(function);
      return !(*is_wide)[std::get<VarId>(operand)];
    };
    for_each_operation(function, [&](Operation& operation) {
      const Binary* binary = as<Binary>(operation);
      if (binary == nullptr || function.width_of(binary->left) != Width::dword) return;
      const auto name = routine_for(*binary);
      if (!name) return;
      const bool is_quotient = binary->op == BinaryOp::unsigned_divide;
      const bool is_short = (is_quotient || binary->op == BinaryOp::unsigned_remainder) &&
                            fits_in_word(binary->right);
      const FunctionId callee = is_short
                                    ? program.function_for(is_quotient ? Primitive::long_quotient
                                                                       : Primitive::long_remainder)
                                    : program.find_function(*name, Origin::library).value();
      operation = Call{binary->result, callee, {binary->left, binary->right}};
    });
  }
}

void drop_unused_results(Program& program) {
  const std::vector<FunctionId> used = CallGraph(program, own_functions(program)).callees_first();
  IdVector<FunctionId, bool> is_taken(program.functions.size());
  for (const FunctionId id : used) {
    for_each_operation(program.functions[id], [&](const Operation& operation) {
      if (const Call* call = as<Call>(operation); call != nullptr && call->result)
        is_taken[call->callee] = true;
    });
  }
  for (const FunctionId id : used) {
    Function& function = program.functions[id];
    if (is_taken[id] || function.origin != Origin::library || function.primitive) continue;
    function.result.reset();
    for (Block& block : function.blocks) {
      if (is<Return>(block.terminator)) block.terminator = Return{};
    }
  }
}

// A temporary that turns out to have just one use is folded back into it later.
void cache_memory_variables(Function& function, ir::ModRef& mod_ref) {
  const ir::Aliases aliases(mod_ref, function);
  SparseSet<VarId> cached(function.variables.size());
  IdVector<VarId, VarId> copies(function.variables.size());
  const auto new_copy = [&](VarId variable) {
    cached.insert(variable);
    return copies[variable] = function.new_temporary(function.width_of(variable));
  };
  for (Block& block : function.blocks) {
    cached.clear();
    std::vector<Instruction> body;
    const auto read_from_copies = [&](auto& code, Line line) {
      for_each_operand(code, [&](Operand& operand) {
        VarId* variable = as<VarId>(operand);
        if (variable == nullptr || !aliases.is_address_taken(*variable)) return;
        if (!cached.contains(*variable))
          body.push_back({Copy{new_copy(*variable), *variable}, line});
        *variable = copies[*variable];
      });
    };
    for (auto& [operation, line] : block.body) {
      read_from_copies(operation, line);
      aliases.for_each_access(
          operation, ir::Access::write,
          [&](VarId variable) {
            if (aliases.is_address_taken(variable)) cached.erase(variable);
          },
          [&] { cached.clear(); });
      // A register that lives across a call may have to be saved, which costs more than a load.
      if (is<Call>(operation)) cached.clear();
      VarId* result = result_of(operation);
      const bool stores_a_number =
          is<Copy>(operation) && !is<VarId>(std::get<Copy>(operation).source);
      std::optional<Copy> store;
      if (result != nullptr && aliases.is_address_taken(*result) && !stores_a_number) {
        const VarId variable = *result;
        store = Copy{variable, *result = new_copy(variable)};
      }
      body.push_back({std::move(operation), line});
      if (store) body.push_back({*store, line});
    }
    read_from_copies(block.terminator, block.terminator_line);
    block.body = std::move(body);
  }
}

void separate_loop_edges(Function& function) {
  const FlowGraph graph(function);
  const ir::Loops loops(graph, ir::Dominators(graph));
  ir::BlockEditor editor(function);
  for (const BlockId from : graph.reverse_postorder()) {
    for (const BlockId to : graph.successors(from)) {
      if (loops.innermost(from) != loops.innermost(to)) editor.split_edge(from, to);
    }
  }
  editor.finish();
}

}  // namespace tacit::codegen
