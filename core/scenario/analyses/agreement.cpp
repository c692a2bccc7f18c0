#include "core/scenario/analyses/agreement.hpp"

#include <algorithm>

namespace poplab {
namespace {

constexpr std::size_t kFewestReplicates = 100;

bool warns_of(const Warnings& warnings, std::string_view code) {
  return std::any_of(warnings.begin(), warnings.end(),
                     [&](const Message& warning) { return warning.code() == code; });
}

/// The survivors of a sample with failures are no sample of the exact law.
bool is_comparable(const std::optional<results::Law>& exact, const MonteCarloAnswer& sample) {
  return exact && sample.replicates >= kFewestReplicates &&
         !warns_of(sample.law.warnings, "failed-replicates");
}

}  // namespace

std::optional<double> first_disagreement(const RandomProblem& problem,
                                         const std::optional<results::Law>& exact,
                                         const MonteCarloAnswer& sample) {
  if (!is_comparable(exact, sample)) return std::nullopt;
  const Numbers& means = or_missing(exact).mean;
  const Numbers& variances = or_missing(exact).variance;
  double size = 0;
  for (std::size_t k = 0; k < means.size(); ++k) {
    size = std::fmax(0.1 * size, std::abs(means[k]));
    const double solver_error = 1e-4 * size;
    const double sd = std::sqrt(std::max(variances[k], sample.law.variance[k]));
    const double chance = 6 * sd / std::sqrt(static_cast<double>(sample.replicates));
    // By Markov's inequality, a sample's variance is a million times the true one as rarely.
    const bool spreads_too_far =
        std::sqrt(sample.law.variance[k]) > 1e3 * std::sqrt(variances[k]) + solver_error;
    if (std::abs(sample.law.mean[k] - means[k]) > chance + solver_error || spreads_too_far)
      return problem.base.times[k];
  }
  return std::nullopt;
}

void warn_of_unseen_tail(const RandomProblem& problem, const std::optional<results::Law>& exact,
                         const MonteCarloAnswer& sample, Warnings& warnings) {
  if (!is_comparable(exact, sample) || warns_of(warnings, "heavy-tail")) return;
  const Numbers& means = or_missing(exact).mean;
  const Numbers& variances = or_missing(exact).variance;
  for (std::size_t k = 0; k < means.size(); ++k) {
    if (variances[k] > 0.04 * means[k] * means[k] && sample.law.variance[k] < variances[k] / 5)
      return warnings.push_back({"heavy-tail", {{"t", problem.base.times[k]}}});
  }
}

}  // namespace poplab
