#include "core/simulate/observer.hpp"

namespace poplab {

Observer::Observer(const Model& model, std::size_t quantity)
    : model_(model),
      quantity_(quantity),
      past_programs_(model),
      past_(past_programs_),
      program_(compile(model, std::array{model.quantity(quantity)})),
      machine_(program_) {}

void Observer::sample(const Trajectory& trajectory, std::span<const double> times, double* values,
                      std::size_t stride) {
  const bool is_helper = quantity_ >= model_.variables.size();
  if (is_helper) {
    machine_.set_parameters(trajectory.parameters);
    past_.attach(trajectory);
  }
  const bool plain = !is_helper && !trajectory.is_discrete && !trajectory.pieces.empty() &&
                     !trajectory.is_logarithmic(quantity_);
  const double start = trajectory.span.start;
  for (std::size_t k = 0; k < times.size();) {
    const double elapsed = trajectory.is_discrete ? std::round(times[k] - start) : times[k] - start;
    if (elapsed < 0 || elapsed > trajectory.last_elapsed) {
      values[k++ * stride] = kNoValue;
    } else if (is_helper) {
      values[k * stride] = helper_at(trajectory, times[k], elapsed);
      ++k;
    } else if (!plain) {
      values[k++ * stride] = trajectory.value(quantity_, elapsed, cursor_);
    } else {
      // Monte Carlo spends most of its time here: take all the times that fall in this step.
      cursor_ = trajectory.locate(elapsed, cursor_);
      const double from = trajectory.knots[cursor_];
      const double to = std::min(trajectory.knots[cursor_ + 1], trajectory.last_elapsed);
      const double scale = 1 / (trajectory.knots[cursor_ + 1] - from);
      const Quartic piece = trajectory.pieces[cursor_ * trajectory.initial.size() + quantity_];
      do {
        values[k * stride] = value_of(piece, (times[k] - start - from) * scale);
      } while (++k < times.size() && times[k] - start >= from && times[k] - start < to);
    }
  }
}

std::vector<double> Observer::sample(const Trajectory& trajectory, std::span<const double> times) {
  std::vector<double> values(times.size());
  sample(trajectory, times, values.data());
  return values;
}

std::vector<double> Observer::probe_times(const Trajectory& trajectory) const {
  constexpr double least_probes = 400;
  const bool monotone = is_one_dimensional(model_, quantity_);
  const std::vector<double> whole = {0, trajectory.last_elapsed};
  const std::vector<double>& knots = trajectory.pieces.empty() ? whole : trajectory.knots;
  std::vector<double> times = {trajectory.span.start};
  times.reserve(knots.size());
  if (trajectory.is_discrete || trajectory.has_fixed_steps) {
    for (std::size_t step = 1; step < knots.size() && knots[step] <= trajectory.last_elapsed;
         ++step)
      times.push_back(trajectory.span.start + knots[step]);
    return times;
  }
  for (std::size_t step = 1; step < knots.size() && knots[step - 1] < trajectory.last_elapsed;
       ++step) {
    const Range elapsed_times = {knots[step - 1], std::min(knots[step], trajectory.last_elapsed)};
    const double probes =
        monotone
            ? 1
            : std::clamp(std::ceil(least_probes * elapsed_times.width() / trajectory.last_elapsed),
                         4.0, least_probes);
    for (int k = 1; k <= probes; ++k) {
      times.push_back(
          std::min(trajectory.span.start + elapsed_times.at(k / probes), trajectory.span.end));
    }
  }
  return times;
}

double Observer::helper_at(const Trajectory& trajectory, double time, double elapsed) {
  for (std::size_t i = 0; i < model_.variables.size(); ++i) {
    *machine_.variable(i) = trajectory.value(i, elapsed, cursor_);
  }
  past_.recall(elapsed, trajectory, machine_.past(0));
  return machine_.value_at(time);
}

}  // namespace poplab
