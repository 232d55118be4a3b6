// A switch whose cases lie close together becomes a jump through a table. Any other is split at its
// middle case until its parts are close together, or few enough to test in a row. See Sayle, "A
// Superoptimizer Analysis of Multiway Branch Code Generation" (2008).
#include <algorithm>

#include "codegen/legalise/legalise.h"
#include "ir/block_editor.h"

namespace tacit::codegen {

using namespace ir;

namespace {

// A test that fails takes 8 clocks, and one that splits the cases 14 on average.
constexpr std::size_t longest_row = 10;
// A test takes 5 bytes, and an entry 2.
constexpr std::int64_t most_entries_for_a_case = 3;
constexpr std::int64_t bytes_of_a_test = 5;
constexpr std::int64_t bytes_of_a_dispatch = 16;

class SwitchExpander {
 public:
  SwitchExpander(Function& function, BlockEditor& editor, BlockId block, Tuning tuning)
      : function_(function),
        editor_(editor),
        block_(block),
        tuning_(tuning),
        choice_(std::get<Switch>(std::move(function.blocks[block].terminator))) {}

  void run() {
    if (tuning_.variables_have_registers) {
      std::sort(choice_.cases.begin(), choice_.cases.end(),
                [](const Case& a, const Case& b) { return a.value.value < b.value.value; });
    }
    expand(block_, choice_.cases);
  }

 private:
  using Cases = std::span<const Case>;

  BlockId new_block() {
    const BlockId added = editor_.add_after(block_);
    function_.blocks[added].terminator_line = function_.blocks[block_].terminator_line;
    return added;
  }

  bool suits_a_table(Cases cases) const {
    if (!tuning_.variables_have_registers || cases.size() < fewest_switch_cases ||
        function_.width_of(choice_.selector) == Width::dword)
      return false;
    const std::int64_t entries = cases.back().value.value - cases.front().value.value + 1;
    if (tuning_.favours_size)
      return bytes_of_a_dispatch + 2 * entries < bytes_of_a_test * std::ssize(cases);
    return entries <=
           std::min<std::int64_t>(most_entries_for_a_case * std::ssize(cases), INT16_MAX);
  }

  Switch table_for(Cases cases) const {
    Switch table{choice_.selector, {}, choice_.otherwise};
    Constant next = cases.front().value;
    for (const Case& each : cases) {
      for (; next.value < each.value.value; ++next.value)
        table.cases.push_back({next, choice_.otherwise});
      table.cases.push_back(each);
      ++next.value;
    }
    return table;
  }

  void expand(BlockId block, Cases cases) {
    if (suits_a_table(cases)) {
      function_.blocks[block].terminator = table_for(cases);
    } else if (tuning_.favours_speed && cases.size() > longest_row) {
      const std::size_t half = cases.size() / 2;
      const Branch split{BinaryOp::less, choice_.selector, cases[half].value, new_block(),
                         new_block()};
      function_.blocks[block].terminator = split;
      expand(split.if_true, cases.first(half));
      expand(split.if_false, cases.subspan(half));
    } else {
      function_.blocks[block].terminator = Jump{choice_.otherwise};
      for (const Case& each : cases) {
        const BlockId next = &each == &cases.back() ? choice_.otherwise : new_block();
        function_.blocks[block].terminator =
            Branch{BinaryOp::equal, choice_.selector, each.value, each.target, next};
        block = next;
      }
    }
  }

  Function& function_;
  BlockEditor& editor_;
  BlockId block_;
  Tuning tuning_;
  Switch choice_;
};

}  // namespace

void expand_switches(Function& function, Tuning tuning) {
  BlockEditor editor(function);
  for (const BlockId id : function.blocks.ids()) {
    if (is<Switch>(function.blocks[id].terminator))
      SwitchExpander(function, editor, id, tuning).run();
  }
  editor.finish();
}

}  // namespace tacit::codegen
