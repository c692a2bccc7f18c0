#include "core/analyses/fuzzy/response.hpp"

namespace poplab {

std::vector<Range> Response::box(double level) const {
  std::vector<Range> cuts;
  cuts.reserve(inputs_.size());
  for (const FuzzyInput& input : inputs_) cuts.push_back(input.number.cut(level));
  return cuts;
}

void Response::place(const Point& point, std::vector<double>& parameters) const {
  for (std::size_t i = 0; i < point.size(); ++i) parameters[inputs_[i].parameter] = point[i];
}

const Response::Remembered& Response::recall(const Point& point) {
  if (const auto known = remembered_.find(point); known != remembered_.end()) return known->second;
  std::vector<double> values(time_count_);
  const std::size_t cost = evaluate(point, 0, values);
  return remembered_.emplace(point, Remembered{std::move(values), cost}).first->second;
}

double Response::at_time(const Point& point, std::size_t time) {
  double value = 0;
  single_time_cost_ += evaluate(point, time, {&value, 1});
  return value;
}

std::vector<double> Response::on_grid(const Grid& grid) {
  std::vector<double> values(point_count(grid) * time_count_);
  for (std::size_t index = 0; index < point_count(grid); ++index) {
    evaluate(point_of(grid, index), 0, std::span(values).subspan(index * time_count_, time_count_));
  }
  return values;
}

std::size_t point_count(const Grid& grid) {
  std::size_t count = 1;
  for (const std::vector<double>& axis : grid) count *= axis.size();
  return count;
}

std::vector<double> even_shares(std::size_t count) {
  std::vector<double> shares(count);
  for (std::size_t j = 1; j < count; ++j)
    shares[j] = static_cast<double>(j) / static_cast<double>(count - 1);
  return shares;
}

Grid line_through(const std::vector<Range>& box, std::size_t axis,
                  const std::vector<double>& shares, double others) {
  Grid grid(box.size(), {others});
  grid[axis] = shares;
  for (std::size_t i = 0; i < box.size(); ++i) {
    for (double& x : grid[i]) x = box[i].at(x);
  }
  return grid;
}

bool is_corner(const Point& point, const std::vector<Range>& box) {
  return std::equal(point.begin(), point.end(), box.begin(),
                    [](double x, Range range) { return x == range.lower || x == range.upper; });
}

Point point_of(const Grid& grid, std::size_t index) {
  Point point(grid.size());
  for (std::size_t axis = 0; axis < grid.size(); ++axis) {
    point[axis] = grid[axis][index % grid[axis].size()];
    index /= grid[axis].size();
  }
  return point;
}

}  // namespace poplab
