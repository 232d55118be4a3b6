// An assembler for MASM, TASM and emu8086. The size of an instruction can rest on a name that is
// defined after it, so it goes over the statements until no name changes. The first pass is made
// while they are still being read, since macros can ask what has been defined.
#pragma once

#include <set>

#include "support/diagnostics.h"
#include "x86/assembler/symbol_table.h"
#include "x86/assembler/words.h"

namespace tacit::x86::masm {

constexpr std::size_t most_errors = 100;

struct Name {
  std::string text;
  NameKind kind;
  Quantity value;
  std::uint32_t bytes = 0;  // of a variable, with the data that follows it unnamed
};

struct Assembled {
  Object object;
  std::vector<Name> names;
};

// Throws the Failure for a limit, with its place.
[[noreturn]] void refuse_at(Location where, std::string_view message);

class Assembler {
 public:
  void add(Statement statement);
  bool has_ended() const { return pass_.has_ended; }
  bool is_defined(std::string_view name) const { return symbols_.find(name) != nullptr; }
  bool is_structure(std::string_view lower_case_name) const {
    return structures_.contains(std::string(lower_case_name));
  }
  // Throws a Mistake unless it is a constant that is known by now.
  std::int64_t value_now(const Expression& expression);

  // None if there are errors. `file` is where to say that something is missing.
  std::optional<Assembled> finish(const SourceFile& file, Diagnostics& diagnostics);

 private:
  // What emu8086 allows and MASM does not. Each is warned of once.
  enum class Liberty : std::uint8_t {
    name_after_end,
    other_name,
    unclosed,
    unopened,
    no_end,
    no_start,
    unknown_start,
    no_segment,
    no_assume,
    unknown_assume,
    no_size,
    wrong_size,
    bare_address,
    pushed_number,
    shift_count,
    all_registers,
    long_branch,
    same_label,
    long_string,
    dup_without_brackets,
    low_origin,
    starts_with_data,
    digit_name,
    loaded_register,
    other_segment,
    no_count,
  };

  struct Procedure {
    Word name;
    bool is_far = false;
    std::vector<Operand> saved;  // by USES
  };

  struct Structure {
    struct Member {
      std::uint32_t element_bytes;
      Code initial;
    };
    Word name;
    std::vector<Member> members;
    std::uint32_t bytes = 0;
  };

  struct ShortJump {
    StatementId statement;
    std::int64_t distance;
  };

  // All that starts afresh with each pass.
  struct Pass {
    StatementId statement{};
    Location use;
    std::vector<SectionId> open_sections;  // the last is being written
    IdVector<SectionId, std::uint32_t> offsets;
    std::vector<Procedure> procedures;
    std::optional<Structure> structure;
    std::uint32_t bytes_in_line = 0;  // of the data that is being defined, which $ counts too
    std::array<std::optional<SectionId>, segment_count> assumed;
    bool has_far_code = false;
    bool has_far_data = false;
    int radix = 10;
    std::optional<Position> entry;
    std::optional<Position> first_instruction;
    std::optional<SectionId> last_code_section;
    bool has_segments = false;
    bool asks_to_be_flat = false;
    bool has_com_origin = false;  // ORG 100h, within a segment
    bool has_ended = false;
    std::size_t bytes_made = 0;  // with those that DUP and structures make on the way
    std::vector<ShortJump> short_jumps;
    std::set<SectionId> open_ended;  // whose last instruction goes on to the next
    std::map<StatementId, std::uint32_t> variable_ends;
    std::optional<SectionId> last_variable_section;
    std::optional<Location> first_unknown;
    std::set<Liberty> liberties;
    Diagnostics diagnostics;
    std::size_t errors = 0;
  };

  // assembler.cpp
  void run(const Statement& statement, StatementId id);
  void start_pass();
  void end_pass(const SourceFile& file);
  void choose_entry(const SourceFile& file);
  bool lengthen_jumps();
  std::vector<Name> names() const;
  void warn(Liberty liberty, Location where, std::string message, std::string hint = "");
  void define(Word name, NameKind kind, const Value& value);
  Position here(Location where);
  Quantity place_here(Type type, Location where);
  void put(const Code& code, Location where, bool is_code);
  void count_bytes(std::size_t bytes);
  void move_to(std::int64_t offset, Location where);

  // evaluation.cpp
  Value value_of(const Expression& expression);
  Value retyped(const Expression& ptr, const Expression& type);
  Value value_of_name(const Expression& name);
  std::optional<Value> predefined(const std::string& name, Location where);
  std::int64_t constant(const Expression& expression);  // 0 until it is known
  Immediate immediate_of(const Quantity& quantity, Size size, Location where) const;

  // segments.cpp
  SectionId section_named(std::string_view name, Location where);
  SectionId standard_section(DirectiveKind kind, Location where);
  SectionId group_of(SectionId section) const { return object_.sections[section].group; }
  void open_segment(const Directive& directive);
  void close_segment(const Directive& directive);
  void make_group(const Directive& directive);
  void assume(const Directive& directive);
  void set_model(const Directive& directive);
  void open_standard_segment(const Directive& directive);
  void set_origin(const Directive& directive);
  std::optional<Segment> segment_for(const Quantity& place, Location where);

  // directives.cpp
  void obey(const Directive& directive);
  Word name_of(const Directive& directive);
  void check_closing_name(const Directive& directive, std::string_view opened);
  void equate(const Directive& directive);
  void open_procedure(const Directive& directive);
  void close_procedure(const Directive& directive);
  void start_up(const Directive& directive);
  void exit_to_dos(const Directive& directive);
  void align(const Directive& directive);
  void end_program(const Directive& directive);

  // data.cpp
  void define_data(const Directive& directive, std::uint32_t element_bytes);
  void define_instances(const Directive& directive);
  void add_variable(const Directive& directive, std::uint32_t element_bytes, const Code& code);
  void add_item(const Expression& item, std::uint32_t element_bytes, const Structure* structure,
                Code& code);
  void add_copies(const Expression& dup, std::uint32_t element_bytes, const Structure* structure,
                  Code& code);
  void add_instance(const Expression& record, const Structure& structure, Code& code);
  void add_value(const Expression& item, std::uint32_t element_bytes, Code& code);
  void close_structure();

  // instructions.cpp
  void assemble(const Operation& operation);
  void emit(std::initializer_list<Instruction> instructions, Location where);
  void assemble_plain(const Operation& operation, Mnemonic mnemonic, std::vector<Value> values);
  void assemble_string(const Operation& operation, MnemonicMeaning meaning,
                       const std::vector<Value>& values);
  void assemble_return(const Operation& operation, MnemonicMeaning meaning);
  void assemble_all_registers(const Operation& operation, Mnemonic mnemonic);
  bool assemble_as_sequence(const Instruction& instruction, const Operation& operation);
  Size size_of_operands(const Operation& operation, Mnemonic mnemonic,
                        const std::vector<Value>& values);
  Operand operand_of(const Value& value, Size size, Location where);

  // jumps.cpp
  void assemble_jump(const Operation& operation, MnemonicMeaning meaning, const Value& target);
  void jump_to_label(const Operation& operation, MnemonicMeaning meaning, Position target);

  std::vector<Statement> statements_;
  SymbolTable symbols_;
  Object object_;
  std::unordered_map<std::string, SectionId> sections_;  // by name in small letters
  std::unordered_map<std::string, Structure> structures_;
  std::set<std::string> externals_;
  std::set<StatementId> long_jumps_;
  bool are_all_jumps_long_ = false;
  std::size_t passes_made_ = 0;
  Pass pass_;
};

// Each section starts with a symbol.
constexpr SymbolId start_of(SectionId section) {
  return static_cast<SymbolId>(index_of(section) + 1);
}

}  // namespace tacit::x86::masm
