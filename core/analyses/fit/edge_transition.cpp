#include "core/analyses/fit/edge_transition.hpp"

#include <algorithm>

namespace poplab {
namespace {

Program compile_rates(const Model& model, bool is_stratonovich) {
  Graph graph = model.graph;
  const std::array rates = {ito_drift(graph, model, is_stratonovich), variance_rate(graph, model)};
  return compile(graph, rates, 1);
}

/// Visits the four nodes about a place, with their weights in the cubic through them.
template <typename Visit>
void interpolate(double place, std::size_t least, std::size_t last, const Visit& visit) {
  const std::size_t first = std::clamp(static_cast<std::size_t>(place), least + 1, last - 2) - 1;
  const double offset = place - static_cast<double>(first);
  for (int i = 0; i < 4; ++i) {
    double weight = 1;
    for (int k = 0; k < 4; ++k) weight *= k == i ? 1 : (offset - k) / (i - k);
    visit(first + i, weight);
  }
}

}  // namespace

EdgeTransition::EdgeTransition(const Model& model, bool is_stratonovich)
    : program_(compile_rates(model, is_stratonovich)),
      machine_(program_),
      varies_in_time_(model.graph[model.rates()[0]].uses_time || noise_varies(model)) {}

/// Those of a walk on the grid with the model's mean and variance.
void EdgeTransition::find_jump_rates(double time) {
  up_.assign(sizes_.size(), 0);
  down_.assign(sizes_.size(), 0);
  for (std::size_t j = 0; j + 1 < sizes_.size(); ++j) {
    *machine_.variable(0) = sizes_[j];
    const double drift = machine_.value_at(time);
    const double above = sizes_[j + 1] - sizes_[j];
    if (j == 0) {
      up_[j] = drift > 0 ? drift / above : 0;
      continue;
    }
    const double below = sizes_[j] - sizes_[j - 1];
    up_[j] = (*machine_.output(1) + drift * below) / (above * (above + below));
    down_[j] = (*machine_.output(1) - drift * above) / (below * (above + below));
  }
}

/// Euler's backward step, by Thomas's elimination.
void EdgeTransition::step_implicitly(double length) {
  const std::size_t count = sizes_.size();
  scratch_.resize(count);
  for (std::size_t j = 0; j < count; ++j) {
    const double inflow = j > 0 ? length * up_[j - 1] : 0;
    const std::size_t before = j > 0 ? j - 1 : 0;
    const double inverse =
        1 / (1 + length * (up_[j] + down_[j]) - (j > 0 ? inflow * scratch_[before] : 0));
    scratch_[j] = j + 1 < count ? length * down_[j + 1] * inverse : 0;
    masses_[j] = (masses_[j] + inflow * masses_[before]) * inverse;
  }
  for (std::size_t j = count - 1; j-- > 0;) masses_[j] += scratch_[j] * masses_[j + 1];
}

double EdgeTransition::log_density(const Gap& gap, double greatest, std::size_t fineness) {
  if (!(greatest > std::max(gap.from, gap.to)) || std::isinf(greatest)) return -kInfinity;
  const std::size_t last = 20 * fineness;
  const std::size_t steps = 3 * fineness;
  const double unit = greatest / static_cast<double>(last * last);
  sizes_.resize(last + 1);
  for (std::size_t j = 0; j <= last; ++j) sizes_[j] = unit * static_cast<double>(j * j);
  masses_.assign(last + 1, 0);
  interpolate(std::sqrt(gap.from / unit), 0, last,
              [&](std::size_t j, double weight) { masses_[j] = weight; });
  const double half = gap.times.length() / static_cast<double>(2 * steps);
  std::vector<double> before;
  for (std::size_t k = 0; k < steps; ++k) {
    if (k == 0 || varies_in_time_) {
      find_jump_rates(gap.times.start + half * static_cast<double>(2 * k + 1));
    }
    before = masses_;
    step_implicitly(half);
    // Crank and Nicolson's steps, after backward ones that smooth the first spike (Rannacher).
    if (k < 2) {
      step_implicitly(half);
    } else {
      for (std::size_t j = 0; j <= last; ++j) masses_[j] = 2 * masses_[j] - before[j];
    }
  }
  double density = 0;
  interpolate(std::sqrt(gap.to / unit), 1, last, [&](std::size_t j, double weight) {
    density += weight * masses_[j] / (2 * unit * static_cast<double>(j));
  });
  return std::log(density);
}

}  // namespace poplab
