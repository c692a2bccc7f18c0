#pragma once

#include "core/analyses/fuzzy/response.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/problem.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {

/// Tighter than usual, because extremes are located from differences of solutions.
inline constexpr double kSearchTolerance = 2e-9;

/// The reported quantity of a model or a formula. One solution serves every time. It is infinite
/// after a blow-up, and refuses a negative lag.
class ModelResponse final : public Response {
 public:
  /// The problem and the inputs must outlive it.
  ModelResponse(const Problem& problem, std::span<const FuzzyInput> inputs,
                std::vector<double> times, double tolerance = kSearchTolerance);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const std::vector<double>& times() const { return times_; }
  /// Solves in vectorised blocks.
  std::vector<double> on_grid(const Grid& grid) override;

 private:
  std::size_t evaluate(const Point& point, std::size_t first_time,
                       std::span<double> values) override;
  void read(const Trajectory& trajectory, std::span<const double> times, double* values);
  [[nodiscard]] TimeSpan span_of(std::span<const double> times) const;

  const Problem& problem_;
  std::vector<double> times_;
  std::unique_ptr<Simulator> simulator_;
  Observer observer_;
  std::vector<double> parameters_;
};

}  // namespace poplab
