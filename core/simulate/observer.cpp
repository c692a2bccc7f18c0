#include "core/simulate/observer.hpp"

namespace poplab {

Observer::Observer(const Model& model, std::size_t quantity)
    : model_(model),
      quantity_(quantity),
      past_programs_(model),
      past_(past_programs_),
      program_(compile(model, std::array{model.quantity(quantity)})),
      machine_(program_) {}

void Observer::sample(const Solution& solution, std::span<const double> times, double* values,
                      std::size_t stride) {
  const bool is_helper = quantity_ >= model_.variables.size();
  if (is_helper) {
    machine_.set_parameters(solution.parameters);
    past_.attach(solution);
  }
  const bool plain = !is_helper && !solution.pieces.empty() && !solution.is_logarithmic(quantity_);
  const double start = solution.span.start;
  for (std::size_t k = 0; k < times.size();) {
    const double age = times[k] - start;
    if (age < 0 || age > solution.last_age) {
      values[k++ * stride] = kNoValue;
    } else if (is_helper) {
      values[k * stride] = helper_at(solution, times[k]);
      ++k;
    } else if (!plain) {
      values[k++ * stride] = solution.value(quantity_, age, cursor_);
    } else {
      // Monte Carlo spends most of its time here: take all the times that fall in this step.
      cursor_ = solution.locate(age, cursor_);
      const double from = solution.knots[cursor_];
      const double to = std::min(solution.knots[cursor_ + 1], solution.last_age);
      const double scale = 1 / (solution.knots[cursor_ + 1] - from);
      const Quartic piece = solution.pieces[cursor_ * solution.initial.size() + quantity_];
      do {
        values[k * stride] = value_of(piece, (times[k] - start - from) * scale);
      } while (++k < times.size() && times[k] - start >= from && times[k] - start < to);
    }
  }
}

std::vector<double> Observer::sample(const Solution& solution, std::span<const double> times) {
  std::vector<double> values(times.size());
  sample(solution, times, values.data());
  return values;
}

std::vector<double> Observer::probe_times(const Solution& solution) const {
  constexpr double least_probes = 400;
  const bool monotone = is_one_dimensional(model_, quantity_);
  const std::vector<double> whole = {0, solution.last_age};
  const std::vector<double>& knots = solution.pieces.empty() ? whole : solution.knots;
  std::vector<double> times = {solution.span.start};
  times.reserve(knots.size());
  for (std::size_t step = 1; step < knots.size() && knots[step - 1] < solution.last_age; ++step) {
    const Range ages = {knots[step - 1], std::min(knots[step], solution.last_age)};
    const double probes =
        monotone ? 1 : std::max(4.0, std::ceil(least_probes * ages.width() / solution.last_age));
    for (int k = 1; k <= probes; ++k) {
      times.push_back(std::min(solution.span.start + ages.at(k / probes), solution.span.end));
    }
  }
  return times;
}

double Observer::helper_at(const Solution& solution, double time) {
  const double age = time - solution.span.start;
  for (std::size_t i = 0; i < model_.variables.size(); ++i) {
    *machine_.variable(i) = solution.value(i, age, cursor_);
  }
  for (std::size_t j = 0; j < past_.size(); ++j) {
    const double source = past_.source_age(j, age, solution);
    *machine_.past(j) = source <= age ? past_.value(j, source, solution) : kNoValue;
  }
  return machine_.value_at(time);
}

}  // namespace poplab
