#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <span>
#include <type_traits>
#include <vector>

#include "core/model/machine/program.hpp"

namespace poplab {

/// Replicates in a block. Each instruction is then a loop that the compiler vectorises, and the
/// cost of interpreting it is shared among them.
inline constexpr std::size_t kBlockWidth = 64;

void execute_block(std::span<const Instruction> instructions, double* registers);

/// Enough for the times of one step's stages.
inline constexpr std::size_t kFewLanes = 6;
void execute_few(std::span<const Instruction> instructions, double* registers);

/// Emscripten's memcpy would hand a block's worth of bytes to JavaScript, which takes far longer.
void copy_lanes(const double* from, double* to);

/// Out of line, so that the loop below stays small enough to be inlined.
template <typename Number>
[[gnu::noinline]] Number apply_any(Op op, Number a, Number b, Number c) {
  return apply(op, a, b, c);
}

/// Works on any kind of number for which `apply` is defined.
template <typename Number>
[[gnu::always_inline]] inline void execute(std::span<const Instruction> instructions,
                                           Number* registers) {
  for (const Instruction& step : instructions) {
    const Number a = registers[step.a];
    const Number b = registers[step.b];
    // The commonest operations are told apart by branches that a processor predicts well.
    if (step.op == Op::multiply) {
      registers[step.result] = apply(Op::multiply, a, b, b);
    } else if (step.op == Op::subtract) {
      registers[step.result] = apply(Op::subtract, a, b, b);
    } else if (step.op == Op::divide) {
      registers[step.result] = apply(Op::divide, a, b, b);
    } else if (step.op == Op::add) {
      registers[step.result] = apply(Op::add, a, b, b);
    } else {
      registers[step.result] = apply_any(step.op, a, b, registers[step.c]);
    }
  }
}

/// Starts an array on a line of the cache, so that no wide vector of it straddles two.
template <typename Item>
struct LineAllocator {
  using value_type = Item;
  static constexpr std::align_val_t kLine{64};

  LineAllocator() = default;
  template <typename Other>
  explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}

  Item* allocate(std::size_t count) {
    return static_cast<Item*>(::operator new(count * sizeof(Item), kLine));
  }
  void deallocate(Item* items, std::size_t /*count*/) { ::operator delete(items, kLine); }
  bool operator==(const LineAllocator&) const = default;
};

/// Runs a program on `Width` lanes: one state, or a block. The program must outlive the machine.
/// Each input and output is an array of `Width` numbers.
template <std::size_t Width, typename Number = double>
class Machine {
  static_assert(Width == 1 || Width == kBlockWidth);

 public:
  explicit Machine(const Program& program)
      : program_(&program), registers_(program.registers.size() * Width) {
    for (std::size_t i = 0; i < program.registers.size(); ++i) {
      std::fill_n(slot(i), Width, Number(program.registers[i]));
    }
  }

  void set_parameters(std::span<const double> values, std::size_t lane = 0) {
    for (const auto& used : program_->parameters) {
      slot(used.slot)[lane] = Number(values[used.parameter]);
    }
    needs_setup_ = true;
  }

  Number* slot(std::size_t index) { return registers_.data() + index * Width; }
  Number* time() { return slot(Program::kTimeSlot); }
  Number* variable(std::size_t index) { return slot(Program::variable_slot(index)); }
  Number* past(std::size_t index) { return slot(program_->past_slot(index)); }
  const Number* output(std::size_t index) { return slot(program_->outputs[index]); }

  void run() {
    if (needs_setup_) run_setup();
    run_inline(0);
  }

  /// For inner loops, which have called `run` since the parameters were set. Where only the
  /// variables have changed since the last run, `first` may be the program's `forcing_size`.
  [[gnu::always_inline]] void run_inline(std::size_t first) {
    run(std::span(program_->body).subspan(first));
  }

  /// For a program of the time and the parameters alone.
  Number value_at(Number t, std::size_t index = 0) {
    *time() = t;
    run();
    return *output(index);
  }

 private:
  void run_setup() {
    run(program_->setup);
    needs_setup_ = false;
  }

  [[gnu::always_inline]] void run(std::span<const Instruction> instructions) {
    if constexpr (Width == 1) {
      execute(instructions, registers_.data());
    } else {
      execute_block(instructions, registers_.data());
    }
  }

  using Allocator = std::conditional_t<Width == 1, std::allocator<Number>, LineAllocator<Number>>;

  const Program* program_;
  std::vector<Number, Allocator> registers_;
  bool needs_setup_ = true;
};

}  // namespace poplab
