// A piece that is made for one step nearby can often be done without:
//
//   t = [p];  x = x + t           =>    x = x + [p]
//   t = p + i;  x = [t + 2]       =>    x = [p + i + 2]
//   t = [p] + 1;  [p] = t         =>    [p] = [p] + 1
//   t = x & 4;  compare t, 0      =>    test x, 4
#include <algorithm>

#include "codegen/mir/passes.h"

namespace tacit::codegen {
namespace {

constexpr std::size_t search_limit = 12;

Cell* indirect_cell(Step& step) {
  for (std::vector<Value>* values : {&step.inputs, &step.results}) {
    for (Value& value : *values) {
      if (Cell* cell = as<Cell>(value); cell != nullptr && cell->is_indirect()) return cell;
    }
  }
  return nullptr;
}

bool may_overlap(const Cell& a, const Cell& b) {
  const SymbolId first = a.fixed.symbol;
  const SymbolId second = b.fixed.symbol;
  return first == SymbolId::none || second == SymbolId::none || first == second;
}

// The pieces of one variable share a home, so setting any of them may change them all.
bool disturbs(const Routine& routine, const Step& step, const Value& value) {
  const Cell* cell = as<Cell>(value);
  if (cell != nullptr && step.op >= Op::call) return true;
  return std::any_of(step.results.begin(), step.results.end(), [&](const Value& result) {
    const PieceId* set = as<PieceId>(result);
    if (set == nullptr)
      return cell != nullptr && is<Cell>(result) && may_overlap(*cell, std::get<Cell>(result));
    const auto changes = [&](std::optional<PieceId> piece) {
      return piece && routine.pieces[*piece].home == routine.pieces[*set].home;
    };
    if (cell != nullptr) return changes(cell->base) || changes(cell->index);
    return is<PieceId>(value) && changes(std::get<PieceId>(value));
  });
}

bool takes_indirect_operand(const Step& step) {
  if (step.reads_flags() || step.op == Op::load_address) return false;
  if (step.op >= Op::shift_left && step.op <= Op::signed_shift_right) return false;
  return step.op <= Op::signed_multiply || step.op == Op::compare || step.op == Op::test;
}

bool can_update_in_place(const Step& step) {
  return step.op >= Op::add && step.op <= Op::complement && !step.reads_flags() && !step.sets_flags;
}

class Folder {
 public:
  explicit Folder(Routine& routine) : routine_(routine), mentions_(routine.pieces.size()) {
    const auto count = [&](PieceId piece) { ++mentions_[piece]; };
    for (const StepBlock& block : routine.blocks) {
      for (const Step& step : block.steps) {
        for_each_read(step, count);
        for_each_written(step, count);
      }
    }
  }

  void fold(StepBlock& block) {
    done_.clear();
    for (Step& step : block.steps) {
      if (Cell* cell = indirect_cell(step)) fold_address(*cell);
      fold_test(step);
      for (Value& input : step.inputs) fold_load(step, input);
      fold_store(step);
      done_.push_back(std::move(step));
    }
    std::swap(block.steps, done_);
  }

 private:
  // The step that makes a piece for this one use, if it could just as well run here.
  Step* movable_maker(const Value& value) {
    const PieceId* piece = as<PieceId>(value);
    if (piece == nullptr || mentions_[*piece] != 2 || routine_.pieces[*piece].allowed.empty())
      return nullptr;
    const auto limit = done_.rbegin() + std::ptrdiff_t(std::min(done_.size(), search_limit));
    const auto maker = std::find_if(done_.rbegin(), limit, [&](const Step& step) {
      return std::count(step.results.begin(), step.results.end(), value) > 0;
    });
    if (maker == limit || maker->sets_flags || maker->reads_flags()) return nullptr;
    for (auto later = done_.rbegin(); later != maker; ++later) {
      for (const Value& input : maker->inputs) {
        if (disturbs(routine_, *later, input)) return nullptr;
      }
    }
    return &*maker;
  }

  void remove(const Step* step) { done_.erase(done_.begin() + (step - done_.data())); }

  void fold_displacement(Cell& cell, PieceId& part) {
    const Step* maker = movable_maker(part);
    if (maker == nullptr || (maker->op != Op::add && maker->op != Op::subtract)) return;
    const Immediate* number = as<Immediate>(maker->inputs[1]);
    if (!is<PieceId>(maker->inputs[0]) || number == nullptr || number->symbol != SymbolId::none)
      return;
    cell.fixed.displacement += maker->op == Op::add ? number->value : -number->value;
    part = std::get<PieceId>(maker->inputs[0]);
    remove(maker);
  }

  void fold_address(Cell& cell) {
    if (cell.index) fold_displacement(cell, *cell.index);
    fold_displacement(cell, cell.base.value());
    const Step* maker = movable_maker(cell.base.value());
    if (maker == nullptr || maker->op != Op::add || cell.index || !cell.fixed.registers.empty() ||
        !is<PieceId>(maker->inputs[0]) || !is<PieceId>(maker->inputs[1]))
      return;
    cell.index = std::get<PieceId>(maker->inputs[1]);
    cell.base = std::get<PieceId>(maker->inputs[0]);
    remove(maker);
  }

  // AND and TEST leave the same flags as a comparison of the result with zero.
  void fold_test(Step& step) {
    if (step.op != Op::compare || step.inputs[1] != Value(Immediate{0})) return;
    const Step* maker = movable_maker(step.inputs[0]);
    if (maker == nullptr || maker->op != Op::bit_and) return;
    step.op = Op::test;
    step.inputs = maker->inputs;
    remove(maker);
  }

  void fold_load(Step& step, Value& input) {
    const Step* maker = movable_maker(input);
    if (maker == nullptr || maker->op != Op::move || !is<Cell>(maker->inputs[0])) return;
    Cell cell = std::get<Cell>(maker->inputs[0]);
    if (cell.is_indirect() && (!takes_indirect_operand(step) || indirect_cell(step) != nullptr))
      return;
    if (step.op == Op::move) cell.fixed.size = step.size;
    input = cell;
    remove(maker);
  }

  void fold_store(Step& step) {
    if (step.op != Op::move || !is<Cell>(step.results[0])) return;
    Step* maker = movable_maker(step.inputs[0]);
    if (maker == nullptr || !can_update_in_place(*maker) || maker->size != step.size) return;
    if (maker->is_commutative() && maker->inputs[1] == step.results[0]) {
      std::swap(maker->inputs[0], maker->inputs[1]);
    }
    if (maker->inputs[0] != step.results[0]) return;
    step.op = maker->op;
    step.inputs = maker->inputs;
    remove(maker);
  }

  Routine& routine_;
  IdVector<PieceId, std::uint32_t> mentions_;
  std::vector<Step> done_;
};

}  // namespace

void fold_operands(Routine& routine) {
  Folder folder(routine);
  for (StepBlock& block : routine.blocks) folder.fold(block);
}

}  // namespace tacit::codegen
