#include "core/analyses/fuzzy/band.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include "core/numerics/ordering.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostSketchCorners = 16;

/// All corners of a small box; of a large one, a spread that has the lowest and the highest.
std::vector<Point> some_corners(const std::vector<Range>& box) {
  const std::size_t all = std::size_t{1} << box.size();
  const std::size_t count = std::min(all, kMostSketchCorners);
  std::vector<Point> corners(count, Point(box.size()));
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t ends = k * (all - 1) / std::max<std::size_t>(count - 1, 1);
    for (std::size_t i = 0; i < box.size(); ++i) {
      corners[k][i] = ((ends >> i) & 1U) != 0 ? box[i].upper : box[i].lower;
    }
  }
  return corners;
}

}  // namespace

Band::Band(FuzzyProblem problem)
    : problem_(std::move(problem)), downwards_(problem_.options.levels.size()) {
  std::erase_if(problem_.inputs, [&](const FuzzyInput& input) {
    problem_.base.parameters[input.parameter] = input.number.core.middle();
    return input.number.support.width() == 0;
  });
  const std::vector<double>& levels = problem_.options.levels;
  std::iota(downwards_.begin(), downwards_.end(), 0);
  sort_by(downwards_, [&](std::size_t i) { return -levels[i]; });
}

ModelResponse& Band::response_for(std::size_t time) {
  if (!response_ || time / kTimesInBatch != batch_) {
    batch_ = time / kTimesInBatch;
    auto times = std::span(problem_.base.times).subspan(batch_ * kTimesInBatch);
    times = times.first(std::min(times.size(), kTimesInBatch));
    extension_.reset();
    edges_.reset();
    corners_.clear();
    response_ = std::make_unique<ModelResponse>(problem_.base, problem_.inputs,
                                                std::vector(times.begin(), times.end()));
  }
  return *response_;
}

Extension& Band::extension_for(std::size_t time) {
  ModelResponse& response = response_for(time);
  if (!extension_) {
    extension_ = extend_over_time(response);
    edges_.emplace(response);
  }
  return *extension_;
}

Profile Band::sketch(std::size_t time) {
  ModelResponse& response = response_for(time);
  Profile cuts;
  for (const double level : problem_.options.levels) {
    if (corners_.size() == cuts.size()) {
      corners_.emplace_back();
      for (const Point& corner : some_corners(response.box(level)))
        corners_.back().push_back(&response.at_all_times(corner));
    }
    Range cut = Range::empty();
    for (const std::vector<double>* values : corners_[cuts.size()])
      cut.include((*values)[time % kTimesInBatch]);
    cuts.push_back({level, cut, 1});
  }
  return nested(std::move(cuts));
}

Profile Band::cuts(std::size_t time) {
  Extension& extension = extension_for(time);
  const std::vector<double>& levels = problem_.options.levels;
  Profile cuts(levels.size());
  for (const std::size_t i : downwards_)
    cuts[i] = {levels[i], edges_->checked_cut(extension, time % kTimesInBatch, levels[i])};
  return nested(std::move(cuts));
}

Profile Band::profile(std::size_t time, Sampling sampling) {
  Extension& extension = extension_for(time);
  return profile_of(
      [&](double level) { return extension.cut_for_integral(time % kTimesInBatch, level); },
      sampling);
}

/// Whatever was found at one level also belongs to those below it.
Profile Band::nested(Profile cuts) const {
  Range carried = Range::empty();
  for (const std::size_t i : downwards_) {
    carried.include(cuts[i].cut.lower);
    carried.include(cuts[i].cut.upper);
    cuts[i].cut = carried;
  }
  return cuts;
}

}  // namespace poplab
