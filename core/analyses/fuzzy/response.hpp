#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "core/analyses/fuzzy/fuzzy_number.hpp"

namespace poplab {

struct FuzzyInput {
  std::size_t parameter = 0;
  FuzzyNumber number;
};

/// A crisp value for each fuzzy input.
using Point = std::vector<double>;
/// Some values for each input, standing for all their combinations. The first varies fastest.
using Grid = std::vector<std::vector<double>>;

/// The function that Zadeh's principle extends: from a point to a value at each of some times.
/// It is NaN where it is undefined.
class Response {
 public:
  /// How exact and how dear its values are decides how it is searched.
  enum class Kind { trajectory, formula, root, interpolant };

  /// The inputs must outlive it.
  Response(Kind kind, std::span<const FuzzyInput> inputs, std::size_t time_count)
      : kind_(kind), inputs_(inputs), time_count_(time_count) {}
  Response(const Response&) = delete;
  Response& operator=(const Response&) = delete;
  virtual ~Response() = default;

  [[nodiscard]] Kind kind() const { return kind_; }
  /// Right to rounding, so that a kink or a pole can be closed in on.
  [[nodiscard]] bool is_exact() const { return kind_ == Kind::formula || kind_ == Kind::root; }
  [[nodiscard]] std::span<const FuzzyInput> inputs() const { return inputs_; }
  [[nodiscard]] std::size_t time_count() const { return time_count_; }
  /// The box formed by the inputs' cuts.
  [[nodiscard]] std::vector<Range> box(double level) const;

  /// Remembered for the other times, levels and ends.
  const std::vector<double>& at_all_times(const Point& point) { return recall(point).values; }
  /// The work that this takes, in evaluations of the rates, whether or not it is remembered.
  std::size_t cost_of(const Point& point) { return recall(point).cost; }
  /// For a point that no other time will ask about.
  double at_time(const Point& point, std::size_t time);
  /// The work that `at_time` has taken so far.
  [[nodiscard]] std::size_t single_time_cost() const { return single_time_cost_; }
  /// Point by point, then time by time.
  virtual std::vector<double> on_grid(const Grid& grid);

 protected:
  /// Writes the values at some times in a row, and returns the work that it took.
  virtual std::size_t evaluate(const Point& point, std::size_t first_time,
                               std::span<double> values) = 0;
  /// Puts a point among the model's other parameters.
  void place(const Point& point, std::vector<double>& parameters) const;

 private:
  struct Remembered {
    std::vector<double> values;
    std::size_t cost;
  };

  const Remembered& recall(const Point& point);

  Kind kind_;
  std::span<const FuzzyInput> inputs_;
  std::size_t time_count_;
  std::map<Point, Remembered> remembered_;
  std::size_t single_time_cost_ = 0;
};

std::size_t point_count(const Grid& grid);
Point point_of(const Grid& grid, std::size_t index);
/// From 0 to 1.
std::vector<double> even_shares(std::size_t count);
/// A line across a box at shares of one axis, with every other input at the share `others`.
Grid line_through(const std::vector<Range>& box, std::size_t axis,
                  const std::vector<double>& shares, double others);
bool is_corner(const Point& point, const std::vector<Range>& box);

}  // namespace poplab
