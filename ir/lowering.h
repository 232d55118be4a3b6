// The state of lowering, private to the lower_*.cpp files.
#pragma once

#include <map>
#include <unordered_map>

#include "ast/tree.h"
#include "ir/builder.h"

namespace tacit::ir {

Width width_of(const ast::Type* scalar);
Shape shape_of(const ast::Type* type);

// The width in which a value is passed or returned: a char as an int, a struct by its address.
Width passed_width(const ast::Type* type);

// lower.cpp: the globals and functions that a unit's symbols stand for.
class UnitLowering {
 public:
  UnitLowering(const ast::Unit& unit, Program& program, Origin origin);
  void lower_functions();

  Program& program() { return program_; }
  GlobalId global_of(const ast::Symbol* symbol) const { return globals_.at(symbol); }
  GlobalId global_of(const ast::String& string);
  FunctionId function_of(const ast::Symbol* symbol) const;
  FunctionId library_function(std::string_view name) const;

 private:
  void declare_function(const ast::Symbol& symbol);
  std::vector<Datum> initial_data(const ast::Symbol& symbol);

  const ast::Unit& unit_;
  Program& program_;
  Origin origin_;
  std::unordered_map<const ast::Symbol*, GlobalId> globals_;
  std::unordered_map<const ast::Symbol*, FunctionId> functions_;
  std::map<std::string, GlobalId> strings_;
};

class FunctionLowering {
 public:
  FunctionLowering(UnitLowering& unit, Function heading) : unit_(unit), code_(std::move(heading)) {}

  // lower_statements.cpp
  Function lower_definition(const ast::Stmt& definition);
  Function lower_top_level(const std::vector<ast::Stmt*>& items);

 private:
  // Where an object is: in a scalar variable, or at an address.
  using Place = std::variant<VarId, Address>;

  // lower_statements.cpp
  Function finish();
  void receive(const ast::Symbol& parameter);
  void lower(const ast::Stmt& stmt);
  void lower(const ast::If& node);
  void lower(const ast::Loop& loop);
  void lower(const ast::Switch& node);
  void lower(const ast::Return& node);
  void initialize(const ast::Declarator& declarator);
  BlockId block_of(std::string_view label);

  // lower_expressions.cpp. The value of a struct is its address, and that of void is unused.
  Operand value(const ast::Expr& expr);
  void discard(const ast::Expr& expr);
  void branch(const ast::Expr& condition, BlockId if_true, BlockId if_false);
  Operand value(const ast::Unary& unary, const ast::Expr& expr);
  Operand value(const ast::Binary& binary, const ast::Expr& expr);
  Operand value(const ast::Conditional& choice, const ast::Expr& expr);
  Operand value(const ast::Cast& cast, const ast::Expr& expr);
  Operand lower_call(const ast::Call& call, const ast::Type* result, bool is_value_used);
  Operand assign(const ast::Assign& node, bool is_value_used);
  Operand truth_value(const ast::Expr& condition);
  Operand arithmetic(ast::BinaryOp op, Operand left, Operand right, const ast::Type* type);
  Operand converted(Operand operand, const ast::Type* from, const ast::Type* to);

  // lower_objects.cpp
  VarId variable_of(const ast::Symbol* symbol);
  VarId variable_of(GlobalId global);
  Place place_of(const ast::Expr& expr);
  Address moved(Address address, Operand bytes);
  Operand address_of(const Place& place);
  Operand read(const Place& place, const ast::Type* type);
  void write(const Place& place, Operand operand, const ast::Type* type);
  Operand scaled(Operand index, const ast::Type* element);
  void copy_bytes(Operand to, Operand from, std::uint32_t size);
  void clear_bytes(Operand address, std::uint32_t size);

  UnitLowering& unit_;
  Builder code_;
  std::unordered_map<const ast::Symbol*, VarId> locals_;
  std::optional<VarId> result_address_;  // where a function that returns a struct puts it
  std::vector<BlockId> break_targets_;
  std::vector<BlockId> continue_targets_;
  std::unordered_map<const ast::Stmt*, BlockId> cases_;
  std::unordered_map<std::string_view, BlockId> labels_;
};

}  // namespace tacit::ir
