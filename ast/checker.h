// The checker's state, private to the check_*.cpp files, which hold one subject each.
#pragma once

#include <map>
#include <set>
#include <span>
#include <unordered_map>
#include <utility>

#include "ast/scopes.h"
#include "ast/tree.h"
#include "support/diagnostics.h"

namespace tacit::ast {

class Checker {
 public:
  Checker(Unit& unit, Dialect dialect, const Unit* library, Diagnostics& diagnostics);
  void check_unit();

 private:
  // Counts one level of recursion for as long as it lives.
  class Nesting {
   public:
    Nesting(Checker& checker, Location where);
    ~Nesting() { --checker_.depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

   private:
    Checker& checker_;
  };
  struct TooDeep {
    Location where;
  };

  struct OpenSwitch {
    Switch* node;
    std::map<std::optional<std::int64_t>, Location> labels;  // none is `default`
  };

  // What statements need to know of the function, or the top level, that they are in.
  struct Body {
    const Symbol* function = nullptr;
    int open_loops = 0;
    std::vector<OpenSwitch> open_switches;
    std::map<std::string_view, Location> labels;
    std::vector<Location> gotos;
  };

  // The items of a braced list that are still to be placed.
  using Items = std::span<Expr*>;

  // Reports an error and gives the type that keeps it from causing more.
  const Type* fail(Location where, std::string message);
  void report_repeat(Location where, Location first, std::string message);

  // check_types.cpp: from specifiers and declarators to types
  const Type* base_type(const Specifiers& specifiers);
  const Type* keyword_type(const Specifiers& specifiers);
  const Type* tag_type(const TagSpecifier& written);
  void define_record(Tag& tag, const TagSpecifier& written);
  void add_field(Tag& tag, const Declarator& declarator, const Type* type);
  void define_enumerators(const TagSpecifier& written);
  const Type* derived_type(const Type* base, const Declarator& declarator);
  const Type* array_type(const Type* element, const ArrayOf& array, Location where);
  const Type* function_type(const Type* result, const FunctionOf& function, Location where);
  const Type* written_type(const Declaration& declaration);

  // check_declarations.cpp
  void declare(Declaration& declaration);
  std::optional<Specifier> storage_class(const Specifiers& specifiers);
  Symbol* new_symbol(SymbolKind kind, std::string_view name, const Type* type, Location where);
  Symbol* declare_here(SymbolKind kind, std::string_view name, const Type* type, Location where);
  Symbol* declare_linked(SymbolKind kind, const Declarator& declarator, const Type* type);
  void declare_variable(Declarator& declarator, const Type* type, std::optional<Specifier> storage);
  void define_function(FunctionDefinition& definition);
  void declare_parameters(FunctionDefinition& definition, const FunctionType& type);
  void report_undefined();

  // check_initializers.cpp
  void initialize(Declarator& declarator);
  std::uint32_t place(const Type* type, std::uint32_t offset, Items& items,
                      std::vector<InitialValue>& values);
  std::uint32_t place_parts(const Type* type, std::uint32_t offset, Items& items,
                            std::vector<InitialValue>& values);

  // check_statements.cpp
  void check(Stmt& stmt);
  void check(Loop& loop);
  void check(Switch& node);
  void check(Case& label, const Stmt& stmt);
  void check(Return& node, Location where);
  void check_gotos();

  // check_expressions.cpp. Each `type_of` checks one kind of node.
  const Type* check(Expr& expr);
  const Type* check_value(Expr*& expr);
  void check_condition(Expr*& expr);
  std::optional<std::int64_t> check_constant(Expr*& expr, std::string_view purpose);
  const Type* type_of(Name& name, Expr& expr);
  const Type* type_of(Cast& cast, Expr& expr);
  const Type* type_of(SizeOf& size, Expr& expr);
  const Type* type_of(Index& index, Expr& expr);
  const Type* type_of(Member& member, Expr& expr);
  const Symbol* undeclared_variable(const Name& name, Location where);

  // check_operators.cpp
  const Type* type_of(Unary& unary, Expr& expr);
  const Type* type_of(Binary& binary, Expr& expr);
  const Type* type_of(Assign& assign, Expr& expr);
  const Type* type_of(Conditional& choice, Expr& expr);
  const Type* operation_type(BinaryOp op, const Type* left, Expr*& right, Location where);
  const Type* pointer_comparison_type(Binary& binary, Location where);
  bool check_assignable(const Expr& target);

  // check_calls.cpp
  const Type* type_of(Call& call, Expr& expr);
  const Symbol* called_function(Call& call);
  const Symbol* number_printer(const Symbol* function, const Type* argument) const;
  void check_arguments(Call& call, Location where);

  // check_conversions.cpp
  void convert(Expr*& expr, const Type* type);
  void convert_as_assigned(Expr*& expr, const Type* type, std::string_view purpose);
  const Type* shared_pointer_type(const Expr& a, const Expr& b);

  Unit& unit_;
  Dialect dialect_;
  Diagnostics& diagnostics_;
  Scopes scopes_;
  Body body_;
  int depth_ = 0;
  std::unordered_map<std::string_view, const Symbol*> library_;
  std::unordered_map<std::string_view, FunctionDefinition*> definitions_;
  std::unordered_map<std::string_view, Symbol*> linked_;  // functions and globals, by name
  std::unordered_map<std::string_view, Symbol*> outside_;
  std::map<std::string_view, Location> outside_only_in_functions_;
  std::set<std::string_view> outside_at_top_level_;
  std::unordered_map<const Symbol*, Location> first_uses_;
  std::vector<std::pair<Call*, Location>> calls_without_prototype_;
};

}  // namespace tacit::ast
