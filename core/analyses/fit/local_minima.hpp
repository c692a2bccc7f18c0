#pragma once

#include "core/analyses/fit/aliasing.hpp"
#include "core/analyses/fit/misfit.hpp"

namespace poplab {

inline constexpr int kRoughSteps = 100;

/// The first `count` data, thinned evenly if they are many.
FitProblem with_first_data(const FitProblem& problem, std::size_t count);

/// At its recent pace, a descent with these costs would need very many steps to reach the goal.
bool is_hopeless(const Vector& costs, double goal);

/// The distinct minima that rough descents reach. The problem must outlive it.
class LocalMinima {
 public:
  explicit LocalMinima(const FitProblem& problem);

  /// A trusted start may take many steps to solve, and may lead to cycles of any length.
  void descend_from(const ParameterValues& start, bool is_trusted);
  /// Luck does not make an alias ten times as good as any other curve.
  void admit_convincing_alias();

  /// Lowest first.
  [[nodiscard]] const std::vector<Minimum>& minima() const { return minima_; }
  [[nodiscard]] bool rivals_the_lowest(double cost) const;
  /// Several starts that agree make a lower valley unlikely.
  [[nodiscard]] bool is_lowest_confirmed() const;
  [[nodiscard]] std::size_t work() const { return misfit_.work() + patient_.work(); }

 private:
  [[nodiscard]] bool is_near(const Minimum& a, const Minimum& b) const;

  Misfit misfit_;
  Misfit patient_;
  AliasDetector aliases_;
  Minimum best_alias_;
  std::vector<Minimum> minima_;
  Vector arrivals_;
};

}  // namespace poplab
