#include "core/analyses/fuzzy/tensor_sample.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/numerics/chebyshev_tensor.hpp"

namespace poplab {
namespace {

constexpr double kSolverTolerance = 1e-7;
/// Of the value. An extreme is flat, so the true solution at the place found is much better.
constexpr double kTensorAccuracy = 1e-5;
constexpr std::size_t kProbeDegree = 63;
constexpr double kMostValues = 6e6;
/// About how many solutions in blocks one time costs when it is searched without an interpolant.
constexpr double kSolutionsInSearch = 4000;

/// One time's values, as they are interpolated.
struct Slice {
  Slice(const std::vector<double>& all, std::size_t time_count, std::size_t time,
        bool logarithmic) {
    Range range = Range::empty();
    values.resize(all.size() / time_count);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double value = all[i * time_count + time];
      range.include(values[i] = logarithmic ? std::log(value) : value);
    }
    const double size = logarithmic ? 1 : std::max(std::abs(range.clamp(0)), 1e-2 * range.width());
    // A narrow band must be resolved too, as far as the solver's own error allows.
    tolerance =
        Range{4 * kSolverTolerance * size, kTensorAccuracy * size}.clamp(1e-3 * range.width());
    if (!std::isfinite(range.width())) tolerance = kNoValue;
  }

  std::vector<double> values;
  double tolerance;
};

using Degrees = std::vector<std::size_t>;

double point_count(const Degrees& degrees) {
  return std::accumulate(degrees.begin(), degrees.end(), 1.0, [](double count, std::size_t degree) {
    return count * static_cast<double>(degree + 1);
  });
}

/// Along one input, through the middle of the others' supports and their lowest and highest ends.
std::vector<double> probe_lines(Response& response, const ChebyshevGrid& grid, std::size_t axis) {
  std::vector<double> values;
  for (const double others : {0.0, 0.5, 1.0}) {
    const std::vector<double> line =
        response.on_grid(line_through(response.box(0), axis, grid.points(), others));
    values.insert(values.end(), line.begin(), line.end());
  }
  return values;
}

/// The degree whose last term is within the tolerance on each line.
std::size_t degree_needed(const ChebyshevGrid& grid, const Slice& lines) {
  std::size_t degree = 2;
  for (std::size_t first = 0; first < lines.values.size(); first += kProbeDegree + 1) {
    const Chebyshev curve =
        grid.interpolate(std::span(lines.values).subspan(first, kProbeDegree + 1));
    for (std::size_t k = degree; k <= kProbeDegree; ++k) {
      if (!(std::abs(curve.coefficients()[k]) <= lines.tolerance)) degree = k + 1;
    }
  }
  return degree;
}

/// Tries covering fewer and fewer of the times, for the least work in all. Empty if none pays.
Degrees cheapest_degrees(const std::vector<Degrees>& needs, const ModelResponse& response) {
  const double start = response.problem().start;
  const double length = *std::max_element(response.times().begin(), response.times().end()) - start;
  const auto work_with = [&](const Degrees& degrees) {
    double work = point_count(degrees);
    for (std::size_t time = 0; time < needs.size(); ++time) {
      const bool covered =
          !degrees.empty() &&
          std::equal(degrees.begin(), degrees.end(), needs[time].begin(), std::greater_equal());
      if (!covered) work += kSolutionsInSearch * (0.02 + (response.times()[time] - start) / length);
    }
    return work;
  };
  Degrees best;
  for (std::size_t left_out = 0; left_out < needs.size(); left_out += 1 + left_out / 3) {
    Degrees degrees(needs[0].size());
    for (std::size_t axis = 0; axis < degrees.size(); ++axis) {
      Degrees wanted;
      for (const Degrees& need : needs) wanted.push_back(std::min(need[axis], kProbeDegree));
      std::sort(wanted.begin(), wanted.end());
      degrees[axis] = wanted[wanted.size() - 1 - left_out];
    }
    const bool fits = point_count(degrees) * static_cast<double>(needs.size()) <= kMostValues;
    if (fits && work_with(degrees) < work_with(best)) best = degrees;
  }
  return best;
}

class Interpolant final : public Response {
 public:
  Interpolant(std::span<const FuzzyInput> inputs, ChebyshevTensor tensor, bool logarithmic)
      : Response(Kind::interpolant, inputs, 1),
        tensor_(std::move(tensor)),
        logarithmic_(logarithmic),
        shares_(inputs.size()) {}

  std::vector<double> on_grid(const Grid& grid) override {
    Grid shares = grid;
    for (std::size_t axis = 0; axis < grid.size(); ++axis) {
      for (double& x : shares[axis]) x = share_of(axis, x);
    }
    std::vector<double> values = tensor_.on_grid(shares);
    for (double& value : values) value = restored(value);
    return values;
  }

 private:
  std::size_t evaluate(const Point& point, std::size_t /*first_time*/,
                       std::span<double> values) override {
    for (std::size_t axis = 0; axis < point.size(); ++axis)
      shares_[axis] = share_of(axis, point[axis]);
    values[0] = restored(tensor_(shares_));
    return 0;
  }

  [[nodiscard]] double share_of(std::size_t axis, double x) const {
    const Range support = inputs()[axis].number.support;
    return (x - support.lower) / support.width();
  }
  [[nodiscard]] double restored(double value) const {
    return logarithmic_ ? std::exp(value) : value;
  }

  ChebyshevTensor tensor_;
  bool logarithmic_;
  Point shares_;
};

}  // namespace

TensorSample::TensorSample(const ModelResponse& response)
    : response_(response), logarithmic_(response.time_count()), resolved_(response.time_count()) {
  const std::size_t times = response.time_count();
  const std::vector<Range> support = response.box(0);
  ModelResponse rough(response.problem(), response.inputs(), response.times(), kSolverTolerance);
  const ChebyshevGrid fine(kProbeDegree);
  std::vector<std::array<Degrees, 2>> either(times);
  for (std::size_t axis = 0; axis < support.size(); ++axis) {
    const std::vector<double> lines = probe_lines(rough, fine, axis);
    for (std::size_t time = 0; time < times; ++time) {
      for (const bool logarithmic : {false, true})
        either[time][logarithmic ? 1 : 0].push_back(
            degree_needed(fine, Slice(lines, times, time, logarithmic)));
    }
  }
  std::vector<Degrees> needs;
  for (std::size_t time = 0; time < times; ++time) {
    logarithmic_[time] = point_count(either[time][1]) < point_count(either[time][0]);
    needs.push_back(either[time][logarithmic_[time] ? 1 : 0]);
  }

  Grid grid;
  for (const std::size_t degree : cheapest_degrees(needs, response)) {
    const Range range = support[grid.size()];
    for (double& x : grid.emplace_back(grids_.emplace_back(degree).points())) x = range.at(x);
  }
  if (grid.empty()) return;
  values_ = rough.on_grid(grid);
  // Three lines are only a guide: the whole tensor's own last terms decide.
  for (std::size_t time = 0; time < times; ++time) {
    Slice slice(values_, times, time, logarithmic_[time]);
    const ChebyshevTensor tensor(grids_, std::move(slice.values));
    resolved_[time] = true;
    for (std::size_t axis = 0; axis < grid.size(); ++axis) {
      const std::vector<double> sizes = tensor.term_sizes(axis);
      const double last =
          std::max(sizes.back(), sizes.size() > 6 ? sizes[sizes.size() - 2] / 4 : 0);
      if (!(last <= 3 * slice.tolerance)) resolved_[time] = false;
    }
  }
}

std::unique_ptr<Response> TensorSample::interpolant(std::size_t time) const {
  Slice slice(values_, response_.time_count(), time, logarithmic_[time]);
  ChebyshevTensor tensor(grids_, std::move(slice.values));
  tensor.trim(slice.tolerance / 10);
  return std::make_unique<Interpolant>(response_.inputs(), std::move(tensor), logarithmic_[time]);
}

}  // namespace poplab
