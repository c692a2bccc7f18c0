#include "core/model/machine/program.hpp"

#include <algorithm>

namespace poplab {

Program compile(const Graph& graph, std::span<const Expr> outputs, std::size_t variable_count,
                std::size_t past_count) {
  Program program;
  program.variable_count = variable_count;
  program.registers.resize(program.past_slot(past_count));
  program.registers.reserve(program.registers.size() + graph.size());
  std::vector<Instruction> feedback;
  std::vector<char> reads_present(program.registers.size() + graph.size());
  std::fill_n(reads_present.data() + Program::variable_slot(0), variable_count, 1);
  program.outputs = graph.map(outputs, [&](Expr expr, const Operands& slots) {
    const Node node = graph[expr];
    if (node.op == Op::time) return static_cast<Expr>(Program::kTimeSlot);
    if (node.op == Op::variable) return static_cast<Expr>(Program::variable_slot(node.index));
    if (node.op == Op::past) return static_cast<Expr>(program.past_slot(node.index));
    const auto slot = static_cast<std::uint32_t>(program.registers.size());
    program.registers.push_back(node.value);
    if (node.op == Op::parameter) {
      program.parameters.push_back({node.index, slot});
    } else if (node.op != Op::constant) {
      for (const Expr operand : slots) {
        if (reads_present[operand] != 0) reads_present[slot] = 1;
      }
      auto& part = node.uses_time || node.uses_state ? program.body : program.setup;
      (reads_present[slot] != 0 ? feedback : part)
          .push_back({node.op, slot, slots[0], slots[1], slots[2]});
    }
    return slot;
  });
  program.forcing_size = program.body.size();
  program.body.insert(program.body.end(), feedback.begin(), feedback.end());
  return program;
}

}  // namespace poplab
