// A debugger that takes gdb's commands, a line at a time.
#pragma once

#include "driver/debug/expressions.h"

namespace tacit::driver {

// What the debugger needs of the world.
struct DebugHost {
  std::function<Console&()> fresh_console;  // for each run of the program
  std::function<void(std::string_view text)> say;
  std::function<std::string(const Fault&)> describe;
  std::function<bool()> was_interrupted;  // since it was last asked
};

class Debugger {
 public:
  Debugger(const Executable& executable, const Sources& sources, Declarations& declarations,
           Supervision supervision, dos::Surroundings surroundings, DebugHost host);

  // Says whether to go on. Throws Failure for a command that cannot be carried out.
  bool obey(std::string_view line);

 private:
  struct Request {
    std::string_view format;  // after a slash
    std::string_view operand;
  };
  struct Command {
    std::string_view names;  // the whole one first
    std::string_view operands;
    std::string_view summary;
    void (Debugger::*run)(Request);
  };
  struct Breakpoint {
    std::optional<std::uint32_t> address;  // none for a watchpoint
    std::string expression;                // its condition, or what it watches
    bool is_temporary = false;
    bool is_enabled = true;
    std::optional<Stored> watched;  // unless that is a register
    std::size_t depth = 0;          // of the call whose local it watches
    std::string last_value;
  };
  enum class Motion : std::uint8_t { instruction, over_instruction, line, over_line, out, free };

  // debugger.cpp
  static std::span<const Command> commands();
  void help(Request request);
  void quit(Request request);
  Debuggee& debuggee();  // which is loaded if it is not
  Scope scope() { return {executable_, declarations_, debuggee(), frame_number_}; }
  Term value_of(std::string_view expression) { return evaluate(expression, scope()); }
  std::size_t count_in(Request request);

  // running.cpp
  void restart();
  void run(Request request);
  void start(Request request);
  template <Motion motion>
  void move(Request request) {
    move_times(motion, count_in(request));
  }
  void move_times(Motion motion, std::size_t count);
  bool move_once(Motion motion);  // says whether nothing else has stopped it
  bool is_at_breakpoint();
  bool has_watched_changed();
  void report_ending();

  // breakpoints.cpp
  std::uint32_t address_named(std::string_view place);
  void add_breakpoint(Request request, bool is_temporary);
  void set_breakpoint(Request request) { add_breakpoint(request, false); }
  void set_temporary_breakpoint(Request request) { add_breakpoint(request, true); }
  void watch(Request request);
  std::string watched_text(const Breakpoint& watchpoint);
  std::vector<std::size_t> breakpoints_in(Request request);
  void delete_breakpoints(Request request);
  void clear(Request request);
  void condition(Request request);
  template <bool is_enabled>
  void enable(Request request) {
    for (const std::size_t number : breakpoints_in(request))
      breakpoints_[number].is_enabled = is_enabled;
  }
  void list_breakpoints();

  // showing.cpp
  std::string source_place_of(std::uint32_t address) const;
  std::string place_text(std::size_t frame_number);
  void show_position(bool with_procedure, bool with_instruction);
  std::uint16_t show_instruction(dos::Address address);  // gives its length
  void print(Request request);
  void display(Request request);
  void undisplay(Request request);
  void set(Request request);
  void examine(Request request);
  void info(Request request);
  void backtrace(Request request);
  void choose_frame(Request request);
  void up(Request request);
  void down(Request request);
  void list(Request request);
  void list_lines(const SourceFile& file, std::size_t first, std::size_t end);
  void disassemble(Request request);

  const Executable& executable_;
  const Sources& sources_;
  Declarations& declarations_;
  Supervision supervision_;
  dos::Surroundings surroundings_;
  DebugHost host_;
  StoppingPlaces places_;
  std::optional<Debuggee> debuggee_;
  std::size_t frame_number_ = 0;
  std::map<std::size_t, Breakpoint> breakpoints_;  // by number
  std::size_t breakpoints_made_ = 0;
  std::map<std::size_t, std::pair<std::string, std::optional<Radix>>> displays_;
  std::size_t displays_made_ = 0;
  std::size_t values_printed_ = 0;
  std::optional<Line> next_listed_;
  bool has_quit_ = false;
};

}  // namespace tacit::driver
