#include "core/simulate/ode/stage_forcing.hpp"

namespace poplab {

StageForcing::StageForcing(const Program& rates, std::size_t delay_count)
    : instructions_(std::span(rates.body).first(rates.forcing_size)),
      past_slots_(rates.past_slot(0), rates.past_slot(delay_count)),
      registers_(rates.registers.size() * kFewLanes) {
  std::vector<bool> is_offered(rates.registers.size());
  is_offered[Program::kTimeSlot] = true;
  for (std::size_t j = 0; j < delay_count; ++j) is_offered[rates.past_slot(j)] = true;
  for (const Instruction& step : instructions_) is_offered[step.result] = true;
  const auto need = [&](std::uint32_t index) {
    if (is_offered[index]) handed_over_.push_back(index);
    is_offered[index] = false;
  };
  for (const Instruction& step : std::span(rates.body).subspan(rates.forcing_size)) {
    const Operands operands = {step.a, step.b, step.c};
    for (unsigned i = 0; i < operand_count(step.op); ++i) need(operands[i]);
  }
  for (const std::uint32_t output : rates.outputs) need(output);
}

void StageForcing::follow(Machine<1>& machine) {
  for (std::size_t index = 0; index < registers_.size() / kFewLanes; ++index)
    std::fill_n(slot(index), kFewLanes, *machine.slot(index));
}

}  // namespace poplab
