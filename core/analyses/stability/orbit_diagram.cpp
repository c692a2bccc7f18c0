#include "core/analyses/stability/orbit_diagram.hpp"

#include <algorithm>
#include <array>

#include "core/analyses/stability/unrolled_map.hpp"

namespace poplab {
namespace {

/// About the height of a figure in pixels.
constexpr std::size_t kCellsInColumn = 512;
/// Of the steps within a window, how many are drawn: so many where they span it, and no fewer than
/// the second number. More would fill a band solid, and hide its structure.
constexpr double kStepsAcrossWindow = 400;
constexpr double kFewestStepsDrawn = 64;
/// Instructions times lanes: a second or two.
constexpr double kMostDiagramWork = 2e9;
/// Moves the start off any cycle that repels, as 0.5, 1, 0 at r = 4. What is 0 stays so.
constexpr double kStartNudge = 1 - 1e-6;
/// Two factors between this and its inverse can be multiplied with no overflow or underflow.
constexpr double kSafeFactor = 1e100;

using BlockLanes = std::array<double, kBlockWidth>;
using BlockMachine = Machine<kBlockWidth>;

/// `UnrolledMap`, with another value of the parameter in each lane.
class OrbitBlock {
 public:
  OrbitBlock(const Problem& problem, const OrbitDiagramOptions& options)
      : problem_(problem),
        options_(options),
        count_(problem.model->variables.size()),
        value_program_(compile_unrolled(*problem.model, problem.quantity, false)),
        tangent_program_(compile_unrolled(*problem.model, problem.quantity, true)),
        values_(value_program_),
        tangents_(tangent_program_),
        past_programs_(*problem.model),
        past_(past_programs_) {}

  /// Spare lanes repeat the last value. False if a value has other lags than the first had.
  bool load(std::span<const double> values) {
    std::vector<double> parameters = problem_.parameters;
    for (std::size_t lane = 0; lane < kBlockWidth; ++lane) {
      parameters[options_.parameter] = values[std::min(lane, values.size() - 1)];
      past_.begin(trajectory_, parameters, {problem_.start, problem_.start});
      if (!has_usual_lags()) return false;
      const UnrolledStart start = unrolled_start(past_, trajectory_);
      places_ = start.places;
      state_.resize(start.state.size());
      for (std::size_t i = 0; i < state_.size(); ++i)
        state_[i][lane] = kStartNudge * start.state[i];
      values_.set_parameters(trajectory_.parameters, lane);
      tangents_.set_parameters(trajectory_.parameters, lane);
    }
    return true;
  }

  /// In instructions for each lane, once a block is loaded.
  [[nodiscard]] double cost_of_step() const {
    return static_cast<double>(tangent_program_.body.size() + 4 * state_.size());
  }

  void iterate(std::size_t steps) {
    for (std::size_t step = 0; step < steps / 2; ++step) advance(values_, 1);
    tangent_.resize(state_.size());
    for (std::size_t i = 0; i < tangent_.size(); ++i)
      tangent_[i].fill(1 / static_cast<double>(i + 1));
    growth_.fill(1);
    log_growth_.fill(0);
    late_.resize(steps - steps / 2);
    for (BlockLanes& quantity : late_) {
      advance(tangents_, 2);
      copy_lanes(tangents_.output(0), quantity.data());
      renormalise();
    }
    find_spans();
  }

  [[nodiscard]] OrbitColumn column(std::size_t lane, double value) const {
    if (escapes(lane)) return {value};
    const double log_growth = log_growth_[lane] + std::log(growth_[lane]);
    return {value, log_growth / static_cast<double>(late_.size()),
            options_.is_logarithmic ? thinned(lane, [](double x) { return std::log(x); })
                                    : thinned(lane, [](double x) { return x; })};
  }

 private:
  bool has_usual_lags() {
    for (std::size_t j = 0; j < past_.size(); ++j) {
      const double lag = past_.constant_lag(j).value_or(kNoValue);
      if (j == lags_.size()) lags_.push_back(lag);
      const auto most = kMostUnrolled / static_cast<double>(count_);
      if (lag != lags_[j] || lag != std::round(lag) || lag < 0 || lag + 1 > most) return false;
    }
    return true;
  }

  /// One step of the state and, as a second set, of the disturbance.
  void advance(BlockMachine& machine, std::size_t sets) {
    const std::array vectors = {&state_, &tangent_};
    for (std::size_t set = 0; set < sets; ++set) {
      const std::vector<BlockLanes>& rows = *vectors[set];
      for (std::size_t i = 0; i < count_; ++i)
        copy_lanes(rows[i].data(), machine.variable(set * count_ + i));
      for (std::size_t j = 0; j < places_.size(); ++j)
        copy_lanes(rows[places_[j]].data(), machine.past(set * places_.size() + j));
    }
    machine.run();
    for (std::size_t set = 0; set < sets; ++set) {
      std::vector<BlockLanes>& rows = *vectors[set];
      for (std::size_t k = rows.size(); k-- > count_;)
        copy_lanes(rows[k - count_].data(), rows[k].data());
      for (std::size_t i = 0; i < count_; ++i)
        copy_lanes(machine.output(1 + set * count_ + i), rows[i].data());
    }
  }

  /// The factors are multiplied up, since a logarithm at each step would cost more than the step.
  void renormalise() {
    BlockLanes length;
    length.fill(1 / kSafeFactor);
    for (const BlockLanes& row : tangent_) {
      for (std::size_t lane = 0; lane < kBlockWidth; ++lane) length[lane] += std::abs(row[lane]);
    }
    for (BlockLanes& row : tangent_) {
      for (std::size_t lane = 0; lane < kBlockWidth; ++lane) row[lane] /= length[lane];
    }
    for (std::size_t lane = 0; lane < kBlockWidth; ++lane) {
      double& growth = growth_[lane] *= length[lane];
      if (growth > kSafeFactor || growth < 1 / kSafeFactor)
        log_growth_[lane] += std::log(std::exchange(growth, 1));
    }
  }

  /// What each lane visits of the window. The lanes go together, so that the loop is vectorised.
  void find_spans() {
    double bottom = options_.window.lower;
    if (options_.is_logarithmic) bottom = std::max(bottom, std::numeric_limits<double>::min());
    const double top = options_.window.upper;
    lowest_.fill(kInfinity);
    highest_.fill(-kInfinity);
    for (const BlockLanes& row : late_) {
      for (std::size_t lane = 0; lane < kBlockWidth; ++lane) {
        const double value = row[lane];
        const double low = lowest_[lane];
        const double high = highest_[lane];
        lowest_[lane] = value >= bottom && value < low ? value : low;
        highest_[lane] = value <= top && value > high ? value : high;
      }
    }
  }

  /// One that grows steadily may not have overflowed yet.
  [[nodiscard]] bool escapes(std::size_t lane) const {
    const auto is_smaller = [lane](const BlockLanes& a, const BlockLanes& b) {
      return std::abs(a[lane]) < std::abs(b[lane]);
    };
    const double last = late_.back()[lane];
    return !std::isfinite(last) || (std::abs(last) > 1.5 * std::abs(late_.front()[lane]) &&
                                    std::is_sorted(late_.begin(), late_.end(), is_smaller));
  }

  /// One value in each of the equal cells that cover what the orbit visits of the window.
  template <typename Height>
  [[nodiscard]] std::vector<double> thinned(std::size_t lane, Height height) const {
    const Range span = {lowest_[lane], highest_[lane]};
    if (span.is_empty() || std::isinf(span.width())) return {};
    const double extent = height(span.upper) - height(span.lower);
    const double scale = (kCellsInColumn - 1) / extent;
    const bool is_rounding = span.width() <= 1e-12 * std::abs(span.upper);
    if (is_rounding || !std::isnormal(scale)) return {span.upper};
    std::size_t wanted = late_.size();
    if (const Range window = options_.window; std::isfinite(window.width())) {
      const double share = extent / (height(window.upper) - height(window.lower));
      wanted = static_cast<std::size_t>(std::fmax(share * kStepsAcrossWindow, kFewestStepsDrawn));
    }
    // The ends lie in the middles of their cells, or rounding would part a cycle's value in two.
    const double bottom = height(span.lower);
    std::array<double, kCellsInColumn> cells;
    cells.fill(kNoValue);
    for (auto row = late_.rbegin(); row != late_.rend() && wanted > 0; ++row) {
      const double value = (*row)[lane];
      if (!span.contains(value)) continue;
      const double place = (height(value) - bottom) * scale + 0.5;
      cells[static_cast<int>(place)] = value;
      --wanted;
    }
    // Without a branch, which in chaos could not be predicted.
    double* end = cells.data();
    for (const double cell : cells) {
      *end = cell;
      end += std::isnan(cell) ? 0 : 1;
    }
    return {cells.data(), end};
  }

  const Problem& problem_;
  const OrbitDiagramOptions& options_;
  std::size_t count_;  ///< Of the variables.
  Program value_program_;
  Program tangent_program_;
  BlockMachine values_;
  BlockMachine tangents_;
  PastPrograms past_programs_;
  Past past_;
  Trajectory trajectory_;
  std::vector<double> lags_;
  std::vector<std::size_t> places_;
  std::vector<BlockLanes> state_;
  std::vector<BlockLanes> tangent_;
  BlockLanes growth_ = {};  ///< Of the disturbance, since it was last added to `log_growth_`.
  BlockLanes log_growth_ = {};
  std::vector<BlockLanes> late_;  ///< The quantity at each step after the transient.
  BlockLanes lowest_ = {};
  BlockLanes highest_ = {};
};

}  // namespace

OrbitDiagram orbit_diagram_of(const Problem& problem, const OrbitDiagramOptions& options) {
  const std::span<const double> values = options.values;
  OrbitBlock block(problem, options);
  OrbitDiagram diagram;
  for (std::size_t first = 0; first < values.size(); first += kBlockWidth) {
    const auto some = values.subspan(first, std::min(kBlockWidth, values.size() - first));
    if (!block.load(some)) return {};
    const auto affordable =
        static_cast<std::size_t>(kMostDiagramWork / block.cost_of_step()) / values.size();
    if (affordable < OrbitDiagramOptions().steps) return {};
    block.iterate(std::clamp<std::size_t>(options.steps, 2, affordable));
    for (std::size_t lane = 0; lane < some.size(); ++lane)
      diagram.push_back(block.column(lane, some[lane]));
  }
  return diagram;
}

void append(Packet& packet, const OrbitDiagram& diagram) {
  for (const OrbitColumn& column : diagram) {
    append(packet,
           std::array{column.value, column.lyapunov, static_cast<double>(column.visited.size())});
    append(packet, column.visited);
  }
}

OrbitDiagram read_orbit_diagram(std::span<const double> packet) {
  OrbitDiagram diagram;
  for (PacketReader reader(packet); !reader.rest().empty();) {
    OrbitColumn& column = diagram.emplace_back(OrbitColumn{reader.number(), reader.number()});
    const std::span<const double> visited = reader.numbers(reader.count());
    column.visited.assign(visited.begin(), visited.end());
  }
  return diagram;
}

}  // namespace poplab
