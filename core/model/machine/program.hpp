#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/model/model.hpp"

namespace poplab {

struct Instruction {
  Op op;
  std::uint32_t result;
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
};

/// Expressions compiled for a register machine. Register 0 is the time; the variables, the past
/// values and the parameters that are used follow, then constants and intermediate results.
struct Program {
  struct ParameterSlot {
    std::uint32_t parameter;
    std::uint32_t slot;
  };

  std::size_t variable_count = 0;
  std::vector<double> registers;  ///< As they start: constants in place, the rest 0.
  std::vector<ParameterSlot> parameters;
  std::vector<Instruction> setup;  ///< What depends on parameters alone: run once for each set.
  std::vector<Instruction> body;
  /// The body opens with this many instructions that read no variable's present value.
  std::size_t forcing_size = 0;
  std::vector<std::uint32_t> outputs;

  static constexpr std::size_t kTimeSlot = 0;
  static std::size_t variable_slot(std::size_t index) { return 1 + index; }
  [[nodiscard]] std::size_t past_slot(std::size_t index) const {
    return 1 + variable_count + index;
  }
};

/// `graph` is the model's own, or a copy that has grown.
Program compile(const Graph& graph, std::span<const Expr> outputs, std::size_t variable_count = 0,
                std::size_t past_count = 0);

inline Program compile(const Model& model, std::span<const Expr> outputs) {
  return compile(model.graph, outputs, model.variables.size(), model.delays.size());
}

}  // namespace poplab
