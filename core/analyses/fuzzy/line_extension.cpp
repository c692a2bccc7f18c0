#include <algorithm>
#include <array>

#include "core/analyses/fuzzy/extension.hpp"
#include "core/analyses/fuzzy/local_search.hpp"
#include "core/numerics/chebyshev.hpp"
#include "core/numerics/ordering.hpp"

namespace poplab {
namespace {

constexpr double kAccuracy = 3e-7;
/// Where the budget runs out with errors this many times too large, the answer carries a warning.
constexpr double kWorryingExcess = 1000;
constexpr double kNarrowestShare = 1e-9;
constexpr std::size_t kMostPanels = 300;
/// Evaluations of the rates for the panels, and again for the searches: a second or two of work.
constexpr std::size_t kBudget = 30'000'000;

/// A stretch of the input's support, with an interpolant of the response at each time.
struct LinePanel {
  Range range;
  std::vector<double> points = {};
  std::vector<const std::vector<double>*> values = {};  ///< At each point, for all times.
  std::vector<Chebyshev> curves = {};
  double excess = 0;  ///< The worst error over the error allowed.

  bool operator<(const LinePanel& other) const { return excess < other.excess; }
};

/// A place where the response may be least or greatest.
struct Candidate {
  double x;
  double value;
};

class LineExtension final : public Extension {
 public:
  explicit LineExtension(Response& response)
      : response_(response), number_(response.inputs()[0].number), peaks_(response.time_count()) {
    resolve();
  }

  Range cut(std::size_t time, double level) override {
    return extremes(time, level, [&](double x) { return response_.at_all_times({x})[time]; });
  }

  Range cut_for_integral(std::size_t time, double level) override {
    return extremes(time, level, [&](double x) {
      const LinePanel& panel =
          *std::partition_point(panels_.begin(), panels_.end() - 1,
                                [&](const LinePanel& p) { return p.range.upper < x; });
      const double value = panel.curves[time]((x - panel.range.lower) / panel.range.width());
      return std::isfinite(value) ? value : response_.at_all_times({x})[time];
    });
  }

  [[nodiscard]] bool is_interpolated(std::size_t /*time*/) const override { return true; }
  [[nodiscard]] bool may_fall_short() const override { return may_fall_short_; }

 private:
  /// Splits the worst panel until every time is resolved.
  void resolve() {
    const int first_panels = response_.kind() == Response::Kind::formula ? 64 : 4;
    for (int i = 0; i <= first_panels; ++i) {
      const std::vector<double>& values =
          response_.at_all_times({number_.support.at(double(i) / first_panels)});
      for (std::size_t k = 0; k < values.size(); ++k) {
        if (std::isfinite(values[k])) peaks_[k] = std::max(peaks_[k], std::abs(values[k]));
      }
    }
    for (int i = 0; i < first_panels; ++i) {
      add_panel({number_.support.at(double(i) / first_panels),
                 number_.support.at(double(i + 1) / first_panels)});
    }
    while (panels_.front().excess > 1 && panels_.size() < kMostPanels && cost_ < kBudget) {
      const Range range = panels_.front().range;
      std::pop_heap(panels_.begin(), panels_.end());
      panels_.pop_back();
      add_panel({range.lower, range.at(0.5)});
      add_panel({range.at(0.5), range.upper});
    }
    may_fall_short_ = panels_.front().excess > kWorryingExcess;
    sort_by(panels_, [](const LinePanel& panel) { return panel.range.lower; });
  }

  void add_panel(Range range) {
    LinePanel panel = sample(range, grids_[0]);
    if (panel.excess > 1) panel = sample(range, grids_[1]);
    const double narrowest =
        std::max(kNarrowestShare * number_.support.width(), 1e-13 * std::abs(range.lower));
    if (range.width() < narrowest) panel.excess = 0;
    panels_.push_back(std::move(panel));
    std::push_heap(panels_.begin(), panels_.end());
  }

  LinePanel sample(Range range, const ChebyshevGrid& grid) {
    LinePanel panel{range};
    for (const double share : grid.points()) {
      panel.points.push_back(range.at(share));
      cost_ += response_.cost_of({panel.points.back()});
      panel.values.push_back(&response_.at_all_times({panel.points.back()}));
    }
    const double share = range.width() / number_.support.width();
    std::vector<double> values(panel.points.size());
    for (std::size_t time = 0; time < response_.time_count(); ++time) {
      for (std::size_t j = 0; j < values.size(); ++j) values[j] = (*panel.values[j])[time];
      panel.curves.push_back(grid.interpolate(values));
      panel.excess = std::max(panel.excess, excess(panel.curves.back(), values, share, time));
    }
    return panel;
  }

  [[nodiscard]] double excess(const Chebyshev& curve, std::span<const double> values, double share,
                              std::size_t time) const {
    const auto finite = [](double value) { return std::isfinite(value); };
    if (!std::all_of(values.begin(), values.end(), finite)) {
      // No polynomial fits here; it is enough to pen the trouble in.
      return std::any_of(values.begin(), values.end(), finite) && share > 1.0 / 64 ? 2 : 0;
    }
    double size = 1e-6 * peaks_[time];
    for (const double value : values) size = std::max(size, std::abs(value));
    if (curve.tail() <= kAccuracy * size) return 0;
    // Without a turning point only the centroid reads this curve, and only for its share.
    const double weight = curve.derivative().is_clear_of_zero() ? share : 1;
    return weight * curve.tail() / (kAccuracy * size);
  }

  template <typename ValueAt>
  Range extremes(std::size_t time, double level, const ValueAt& value_at) {
    if (time != candidates_time_) find_candidates(time);
    const Range cut = number_.cut(level);
    Range result = Range::empty();
    result.include(value_at(cut.lower));
    result.include(value_at(cut.upper));
    for (const Candidate& candidate : candidates_) {
      if (cut.contains(candidate.x)) result.include(candidate.value);
    }
    return result;
  }

  void find_candidates(std::size_t time) {
    candidates_time_ = time;
    candidates_.clear();
    std::vector<Candidate> samples;
    std::vector<double> errors;
    for (const LinePanel& panel : panels_) {
      const Chebyshev& curve = panel.curves[time];
      for (const double share : curve.derivative().sign_changes()) {
        if (is_trusted(curve.tail(), curve(share))) {
          candidates_.push_back({panel.range.at(share), curve(share)});
        }
      }
      if (!errors.empty()) errors.back() += curve.tail();
      for (std::size_t j = samples.empty() ? 0 : 1; j < panel.points.size(); ++j) {
        samples.push_back({panel.points[j], (*panel.values[j])[time]});
        errors.push_back(curve.tail());
      }
    }
    add_sampled_extremes(time, samples, errors);
  }

  static bool is_trusted(double error, double value) {
    return error <= 2 * kAccuracy * std::abs(value);
  }

  /// At a kink, a jump, a pole or the bottom of a deep trough the interpolant cannot be trusted,
  /// and the response itself is searched between the neighbouring samples.
  void add_sampled_extremes(std::size_t time, const std::vector<Candidate>& samples,
                            const std::vector<double>& errors) {
    int searches_left = 32;
    for (std::size_t j = 1; j + 1 < samples.size(); ++j) {
      const double value = samples[j].value;
      const double rise = value - samples[j - 1].value;
      const double fall = value - samples[j + 1].value;
      const bool turns =
          (rise > 0 && fall >= 0) || (rise < 0 && fall <= 0) || (rise == 0 && fall != 0);
      if (turns || !std::isfinite(value + rise + fall)) candidates_.push_back(samples[j]);
      if (!turns || !std::isfinite(value) || is_trusted(errors[j], value)) continue;
      const std::size_t budget_so_far = kBudget / response_.time_count() * (time + 1);
      if (--searches_left < 0 || response_.single_time_cost() > budget_so_far) {
        // A kink may pass its nearest sample by far more than the interpolant's last terms suggest.
        const double hidden = std::max({errors[j], std::abs(rise), std::abs(fall)});
        may_fall_short_ |= hidden > kWorryingExcess * kAccuracy * peaks_[time];
        continue;
      }
      Objective objective(response_, time, rise + fall > 0 ? 1 : -1);
      const Optimum best = objective.golden_search({0}, 0, {samples[j - 1].x, samples[j + 1].x});
      candidates_.push_back({best.point[0], objective.side() * best.height});
    }
  }

  Response& response_;
  FuzzyNumber number_;
  std::array<ChebyshevGrid, 2> grids_ = {ChebyshevGrid(8), ChebyshevGrid(16)};
  std::vector<double> peaks_;      ///< Roughly the greatest magnitude at each time.
  std::vector<LinePanel> panels_;  ///< A heap while they are being split, then in order.
  std::vector<Candidate> candidates_;
  std::size_t candidates_time_ = static_cast<std::size_t>(-1);
  std::size_t cost_ = 0;
  bool may_fall_short_ = false;
};

}  // namespace

std::unique_ptr<Extension> extend_along_line(Response& response) {
  return std::make_unique<LineExtension>(response);
}

}  // namespace poplab
