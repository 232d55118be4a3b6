// The state of resolving a listing, private to the resolve_*.cpp files.
#pragma once

#include <map>
#include <set>

#include "ir/builder.h"
#include "ir/listing.h"
#include "support/diagnostics.h"

namespace tacit::ir::listing {

// A variable as the text sees it. One step of an index is `stride` bytes.
template <class Id>
struct Named {
  Id id;
  std::uint32_t stride;
};

Constant fitted(const Number& number, Width width);
Shape declared_shape(const Declare& declare);
std::uint32_t declared_stride(const Declare& declare);

// resolve_program.cpp: functions and globals, which may be used before their declarations.
class ProgramResolver {
 public:
  ProgramResolver(Program& program, Diagnostics& diagnostics)
      : program_(program), diagnostics_(diagnostics) {}
  void resolve(const Listing& listing);

  Program& program() { return program_; }
  std::optional<FunctionId> find_function(std::string_view name) const;
  std::optional<Named<GlobalId>> global_named(std::string_view name) const;
  Named<GlobalId> add_undeclared(std::string_view name, bool is_indexed);

  // Does `work`, and reports the Mistake that it may throw.
  void attempt(auto work) {
    try {
      work();
    } catch (const Mistake& mistake) {
      diagnostics_.error(mistake.where, mistake.message);
    }
  }

 private:
  struct Body {
    const Statement* heading;  // null for the top level
    std::vector<const Statement*> statements;
    FunctionId id{};
  };

  std::vector<Body> split_into_bodies(const Listing& listing);
  void declare_function(Body& body);
  void declare_global(const Declare& declare);
  void initialize_global(const Declare& declare);

  Program& program_;
  Diagnostics& diagnostics_;
  std::vector<const Declare*> declarations_;
  std::set<std::string_view> assigned_names_;
  std::map<std::string_view, FunctionId> functions_;
  std::map<std::string_view, Named<GlobalId>> globals_;
};

class BodyResolver {
 public:
  BodyResolver(ProgramResolver& whole, Function heading);

  // resolve_statements.cpp
  Function resolve(const BeginFunction* heading, const std::vector<const Statement*>& statements);

 private:
  // A `param` that waits for its call. A number waits to learn its width.
  struct Waiting {
    Term written;
    std::optional<Operand> value;
    bool is_pushed = false;
    bool is_safe = false;  // from later assignments
  };
  struct Target {
    BlockId block;
    Location first_mention;
    bool is_defined = false;
  };

  // resolve_statements.cpp
  void declare(const Declare& declare);
  void add_local(Location name, Named<VarId> variable);
  void resolve(const Statement& statement);
  void resolve(const IfGoto& node);
  void resolve(const ReturnOf& node, Location where);
  void call(const CallOf& node, std::optional<VarId> result);
  void secure_waiting(std::size_t count);
  void print(const Print& node);
  void call_library(std::string_view name, std::vector<Operand> arguments,
                    std::optional<VarId> result = std::nullopt);
  Target& target(const Label& label);

  // resolve_values.cpp
  Named<VarId> variable(Location name, bool is_indexed = false);
  Operand operand(const Term& term, Width width);
  std::optional<Width> own_width(const Term& term);
  Width shared_width(const Infix& infix);
  Address address(const Reference& reference);
  BinaryOp operation_of(const Infix& infix);
  void store(const StoreTo& node);
  void assign(const Assign& node);
  Action computed(VarId result, const Prefixed& prefixed);
  Action computed(VarId result, const Infix& infix);
  Action computed(VarId result, const Conversion& conversion);

  ProgramResolver& whole_;
  Builder code_;
  std::map<std::string_view, Named<VarId>> locals_;
  std::map<std::string, Target> labels_;
  std::vector<Waiting> waiting_;
};

}  // namespace tacit::ir::listing
