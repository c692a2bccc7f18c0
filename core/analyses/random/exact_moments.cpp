#include "core/analyses/random/exact_moments.hpp"

#include <algorithm>
#include <numbers>

#include "core/numerics/ordering.hpp"
#include "core/numerics/quadrature.hpp"

namespace poplab {
namespace {

/// The estimate is that of the 10-point rule, while the 21-point sum that is kept is far better.
constexpr double kAccuracy = 1e-5;
constexpr double kHopelessExcess = 10;
/// Inputs that fail are overlooked while they are this rare.
constexpr double kTolerableFailure = 1e-9;
constexpr std::size_t kMostPanels = 200;
constexpr double kTailStep = 4;
/// Beyond this score the probabilities underflow.
constexpr double kUnderflowScore = 36;

double normal_density(double score) {
  return std::exp(-score * score / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

/// Lists of integrals run time by time. Each time has those of the deviation from the median
/// solution, of its square, and of each power of the value.
struct Panel {
  Range scores;
  std::vector<double> sums = {};
  std::vector<double> errors = {};
  std::array<std::vector<double>, 2> at_ends =
      {};                                        ///< The integrands' sizes at its outermost nodes.
  std::vector<double> failed = {};               ///< The probability without a value, by time.
  std::vector<std::vector<double>> values = {};  ///< By node, then by time.
};

class Integration {
 public:
  Integration(InputResponse& response, std::span<const double> times,
              std::span<const double> orders)
      : response_(response),
        times_(times),
        orders_(orders),
        width_(2 + orders.size()),
        centre_(response.at_scores(std::array{0.0}, times)[0]) {}

  std::vector<ExactMoments> run(std::span<const double> splits) {
    std::vector<double> edges = {-8, -5, -3, -1.5, 0.5, 3.5, 8};
    edges.insert(edges.end(), splits.begin(), splits.end());
    std::sort(edges.begin(), edges.end());
    std::vector<Range> wanted;
    for (std::size_t k = 1; k < edges.size(); ++k) {
      if (edges[k] > edges[k - 1]) wanted.push_back({edges[k - 1], edges[k]});
    }
    const std::size_t most_panels = kMostPanels + splits.size();
    response_.renew_budget();
    while (!wanted.empty()) {
      add_panels(wanted);
      add_up();
      wanted = panels_.size() < most_panels && !response_.is_over_budget() ? refinements()
                                                                           : std::vector<Range>();
    }
    std::vector<ExactMoments> moments;
    for (std::size_t time = 0; time < times_.size(); ++time) moments.push_back(moments_at(time));
    return moments;
  }

 private:
  void add_panels(const std::vector<Range>& ranges) {
    std::vector<double> scores;
    for (const Range range : ranges) {
      for (const QuadratureNode& node : kronrod_nodes()) scores.push_back(range.at(node.share));
    }
    std::vector<std::vector<double>> values = response_.at_scores(scores, times_);
    auto next = values.begin();
    for (const Range range : ranges) {
      Panel& panel = panels_.emplace_back(Panel{range});
      panel.values.resize(kronrod_nodes().size());
      for (std::vector<double>& at_node : panel.values) at_node = std::move(*next++);
      integrate(panel);
    }
    sort_by(panels_, [](const auto& panel) { return panel.scores.lower; });
  }

  void integrate(Panel& panel) const {
    panel.sums.assign(times_.size() * width_, 0);
    panel.errors = panel.at_ends[0] = panel.at_ends[1] = panel.sums;
    panel.failed.assign(times_.size(), 0);
    for (std::size_t j = 0; j < panel.values.size(); ++j) {
      const QuadratureNode& node = kronrod_nodes()[j];
      const double density = normal_density(panel.scores.at(node.share));
      const double weight = density * panel.scores.width();
      std::vector<double>& end = panel.at_ends[j == 0 ? 0 : 1];
      for (std::size_t time = 0; time < times_.size(); ++time) {
        const double value = panel.values[j][time];
        const double deviation = value - centre_[time];
        if (!std::isfinite(deviation)) {
          panel.failed[time] += weight * node.weight;
          continue;
        }
        for (std::size_t k = 0; k < width_; ++k) {
          const double term = k < 2 ? (k == 0 ? deviation : deviation * deviation)
                                    : std::pow(value, orders_[k - 2]);
          const std::size_t i = time * width_ + k;
          panel.sums[i] += weight * node.weight * term;
          panel.errors[i] += weight * (node.weight - node.gauss_weight) * term;
          end[i] = std::abs(density * term);
        }
      }
    }
  }

  /// The totals, and the error that each may have: no less than the solutions' own.
  void add_up() {
    totals_.assign(times_.size() * width_, 0);
    allowed_ = totals_;
    failed_.assign(times_.size(), 0);
    for (const Panel& panel : panels_) {
      for (std::size_t i = 0; i < totals_.size(); ++i) {
        totals_[i] += panel.sums[i];
        allowed_[i] += kAccuracy * std::abs(panel.sums[i]);
      }
      for (std::size_t time = 0; time < times_.size(); ++time) failed_[time] += panel.failed[time];
    }
    for (std::size_t time = 0; time < times_.size(); ++time) {
      const double noise = kExactTolerance * std::abs(centre_[time]);
      allowed_[time * width_] += 10 * noise;
      allowed_[time * width_ + 1] += noise * (std::sqrt(totals_[time * width_ + 1]) + noise);
      // What has no answer needs no refining.
      for (std::size_t i = time * width_; i < (time + 1) * width_; ++i) {
        if (failed_[time] > kTolerableFailure || !std::isfinite(totals_[i])) allowed_[i] = kNoValue;
      }
    }
  }

  [[nodiscard]] bool exceeds(const std::vector<double>& errors, double share) const {
    for (std::size_t i = 0; i < errors.size(); ++i) {
      if (std::abs(errors[i]) > share * allowed_[i] + 1e-300) return true;
    }
    return false;
  }

  /// Takes out the panels that must be split. Returns their halves, and any further tail.
  std::vector<Range> refinements() {
    std::vector<Range> wanted;
    const double lowest = panels_.front().scores.lower;
    const double highest = panels_.back().scores.upper;
    if (lowest > -kUnderflowScore && exceeds(panels_.front().at_ends[0], 0.002))
      wanted.push_back({lowest - kTailStep, lowest});
    if (highest < kUnderflowScore && exceeds(panels_.back().at_ends[1], 0.002))
      wanted.push_back({highest, highest + kTailStep});
    std::erase_if(panels_, [&](const Panel& panel) {
      if (!exceeds(panel.errors, 0.5) || panel.scores.width() < 1e-7) return false;
      wanted.insert(wanted.end(), {{panel.scores.lower, panel.scores.middle()},
                                   {panel.scores.middle(), panel.scores.upper}});
      return true;
    });
    return wanted;
  }

  /// A sum whose terms still matter where the values give out, or at the last score, diverges.
  [[nodiscard]] double trusted(std::size_t i) const {
    double error = panels_.front().at_ends[0][i] + panels_.back().at_ends[1][i];
    for (std::size_t p = 0; p < panels_.size(); ++p) {
      error += std::abs(panels_[p].errors[i]);
      if (panels_[p].failed[i / width_] == 0) continue;
      if (p > 0) error += panels_[p - 1].at_ends[1][i];
      if (p + 1 < panels_.size()) error += panels_[p + 1].at_ends[0][i];
    }
    return error <= kHopelessExcess * allowed_[i] + 1e-290 ? totals_[i] : kNoValue;
  }

  [[nodiscard]] bool is_monotone(std::size_t time) const {
    bool rises = false;
    bool falls = false;
    Range seen = Range::empty();
    for (const Panel& panel : panels_) {
      for (std::size_t j = 0; j < panel.values.size(); ++j) {
        const double value = panel.values[j][time];
        if (std::abs(panel.scores.at(kronrod_nodes()[j].share)) > 6 || !std::isfinite(value))
          continue;
        const double noise = 30 * kExactTolerance * std::abs(value);
        rises |= value > seen.lower + noise;
        falls |= value < seen.upper - noise;
        seen.include(value);
      }
    }
    // Rare failures can ruin a moment, but move a quantile by no more than their probability.
    return !(rises && falls) && failed_[time] <= 1e-6;
  }

  [[nodiscard]] ExactMoments moments_at(std::size_t time) const {
    const double shift = trusted(time * width_);
    const double variance = trusted(time * width_ + 1) - shift * shift;
    ExactMoments moments{centre_[time] + shift, variance < 0 ? 0 : variance, {}, is_monotone(time)};
    for (std::size_t k = 2; k < width_; ++k) moments.raw.push_back(trusted(time * width_ + k));
    return moments;
  }

  InputResponse& response_;
  std::span<const double> times_;
  std::span<const double> orders_;
  std::size_t width_;
  std::vector<double> centre_;
  std::vector<Panel> panels_;
  std::vector<double> totals_;
  std::vector<double> allowed_;
  std::vector<double> failed_;
};

}  // namespace

std::vector<ExactMoments> exact_moments(InputResponse& response, std::span<const double> times,
                                        std::span<const double> orders,
                                        std::span<const double> splits) {
  const std::size_t times_in_batch = splits.size() < 50 ? 1024 : 256;  // bounds the memory
  std::vector<ExactMoments> moments;
  for (std::size_t first = 0; first < times.size(); first += times_in_batch) {
    const auto batch = times.subspan(first, std::min(times_in_batch, times.size() - first));
    for (ExactMoments& each : Integration(response, batch, orders).run(splits))
      moments.push_back(std::move(each));
  }
  return moments;
}

}  // namespace poplab
