#include "core/analyses/random/details.hpp"

#include <algorithm>

#include "core/simulate/crossing.hpp"

namespace poplab {

ReplicateDetails::EventTally::EventTally(const RandomProblem& problem)
    : ends{QuantileTracker((1 - problem.options.level) / 2),
           QuantileTracker((1 + problem.options.level) / 2)},
      curve({problem.outputs().begin(), problem.outputs().end()}, problem.options.replicates,
            problem.base.model->is_discrete()) {}

void ReplicateDetails::EventTally::add(std::span<const double> times) {
  replicates += static_cast<double>(times.size());
  curve.add(times);
  const std::vector<double> happened = finite_values(times);
  moments.merge(Moments::of(happened));
  for (QuantileTracker& end : ends) {
    Packet summary;
    QuantileTracker::summarize(happened, end.window(), summary);
    PacketReader reader(summary);
    end.merge(reader);
  }
}

EventLaw ReplicateDetails::EventTally::law() const {
  return {moments.count / replicates,
          moments.count > 0 ? moments.mean : kNoValue,
          std::sqrt(moments.variance()),
          {ends[0].quantile(), ends[1].quantile()},
          {curve.pdf(), curve.cdf()}};
}

ReplicateDetails::ReplicateDetails(const RandomProblem& problem, double tolerance)
    : problem_(problem),
      tolerance_(tolerance),
      last_output_(*std::max_element(problem.outputs().begin(), problem.outputs().end())),
      times_(problem.snapshot_times()),
      inflections_(*problem.base.model, problem.base.quantity, tolerance),
      events_{EventTally(problem), EventTally(problem)},
      histograms_(times_.size()),
      tails_(times_.size()) {
  if (const auto& density = problem.options.density) {
    times_.push_back(density->t);
    density_.emplace(density->x, problem.options.replicates);
  }
}

void ReplicateDetails::read(const Trajectory& trajectory, Observer& observer, double* numbers,
                            std::size_t stride) {
  // Data may carry the solution past the last output time, but events count only up to it.
  const auto in_sight = [&](std::optional<double> time) {
    return time && *time <= last_output_ ? *time : kNoValue;
  };
  const std::optional<double>& target = problem_.options.target;
  numbers[0] = in_sight(inflections_.find(trajectory));
  numbers[stride] =
      target ? in_sight(first_crossing(observer, trajectory, *target, tolerance_)) : kNoValue;
  observer.sample(trajectory, times_, numbers + kEvents * stride, stride);
}

void ReplicateDetails::merge(PacketReader& rows, std::size_t replicates) {
  for (EventTally& event : events_) event.add(rows.numbers(replicates));
  for (std::size_t k = 0; k < histograms_.size(); ++k) {
    const std::span<const double> values = rows.numbers(replicates);
    histograms_[k].add(values);
    tails_[k].add(values);
  }
  if (density_) density_->add(finite_values(rows.numbers(replicates)));
}

void ReplicateDetails::report(RandomAnswer& answer) const {
  answer.inflection_time = events_[0].law();
  if (problem_.options.target) answer.target_time = events_[1].law();
  if (density_) answer.density = {density_->pdf(), density_->cdf()};
  for (std::size_t k = 0; k < histograms_.size(); ++k) {
    answer.snapshots.push_back({times_[k], histograms_[k].edges(), histograms_[k].densities()});
  }
  const auto heavy = std::find_if(tails_.begin(), tails_.end(),
                                  [](const SampleTail& tail) { return tail.is_heavy(); });
  if (heavy != tails_.end())
    answer.warnings.push_back(
        {"heavy-tail", {{"t", times_[static_cast<std::size_t>(heavy - tails_.begin())]}}});
}

}  // namespace poplab
