#include "core/analyses/noise/paths/ensemble.hpp"

#include "core/analyses/noise/paths/passage_monitor.hpp"

namespace poplab {
namespace {

/// Copies a block's quantity into the rows of a table, as each row's stop is reached.
class Recorder {
 public:
  Recorder(const Schedule& schedule, double start, std::span<const double> times, double* values,
           std::size_t stride)
      : values_(values), stride_(stride) {
    for (std::size_t row = 0; row < times.size(); ++row)
      rows_.emplace_back(schedule.stop_at(times[row] - start), row);
    std::sort(rows_.begin(), rows_.end());
  }

  void begin(std::size_t column, std::size_t columns_left) {
    column_ = column;
    lanes_ = std::min(kBlockWidth, columns_left);
    next_ = 0;
  }

  /// Returns whether any row is still to come.
  bool arrive(std::size_t stop, Block& block) {
    for (; next_ < rows_.size() && rows_[next_].first == stop; ++next_) {
      Lanes quantity;
      block.report(quantity.data());
      std::copy_n(quantity.data(), lanes_, next_row());
    }
    return next_ < rows_.size();
  }

  void finish() {
    for (; next_ < rows_.size(); ++next_) std::fill_n(next_row(), lanes_, kNoValue);
  }

 private:
  double* next_row() { return values_ + rows_[next_].second * stride_ + column_; }

  double* values_;
  std::size_t stride_;
  std::vector<std::pair<std::size_t, std::size_t>> rows_;  ///< Stops with their rows, ascending.
  std::size_t column_ = 0;
  std::size_t lanes_ = 0;
  std::size_t next_ = 0;
};

class SdeEnsemble final : public Ensemble {
 public:
  explicit SdeEnsemble(Simulation simulation)
      : simulation_(std::move(simulation)),
        block_(simulation_),
        plan_(plan_steps(simulation_, block_)) {}

  [[nodiscard]] const Plan& plan() const override { return plan_; }

  void sample(std::size_t first_replicate, std::size_t count, std::span<const double> times,
              double* values, std::size_t stride) override {
    Recorder recorder(plan_.schedule, simulation_.problem.start, times, values, stride);
    for (std::size_t done = 0; done < count; done += kBlockWidth) {
      block_.begin(first_replicate + done, {.evaluates_once = plan_.evaluates_once});
      recorder.begin(done, count - done);
      plan_.schedule.follow(
          [&](double elapsed, double next) { return block_.step(elapsed, next), true; },
          [&](std::size_t stop) { return recorder.arrive(stop, block_); });
      recorder.finish();
    }
  }

  std::vector<Passage> passages(std::size_t first_replicate, std::size_t count,
                                std::span<const double> times, double* values,
                                std::size_t stride) override {
    const double start = simulation_.problem.start;
    Recorder recorder(plan_.schedule, start, times, values, stride);
    PassageMonitor monitor(simulation_, block_);
    std::vector<Passage> found;
    for (std::size_t done = 0; done < count; done += kBlockWidth) {
      monitor.begin(first_replicate + done, {});
      recorder.begin(done, count - done);
      plan_.schedule.follow(
          [&](double elapsed, double next) {
            return monitor.step(elapsed, next), !monitor.all_have_passed();
          },
          [&](std::size_t stop) { return recorder.arrive(stop, block_), true; });
      recorder.finish();
      for (std::size_t lane = 0; lane < std::min(kBlockWidth, count - done); ++lane) {
        const double elapsed = monitor.elapsed(lane);
        found.push_back({elapsed, monitor.side(lane),
                         std::isnan(elapsed) && std::isnan(monitor.survival()[lane])});
        const double level = end_of(simulation_.thresholds.value_or(Range()), monitor.side(lane));
        for (std::size_t row = 0; row < times.size(); ++row) {
          if (times[row] - start >= elapsed) values[row * stride + done + lane] = level;
        }
      }
    }
    return found;
  }

 private:
  Simulation simulation_;
  Block block_;
  Plan plan_;
};

}  // namespace

std::unique_ptr<Ensemble> make_sde_ensemble(Simulation simulation) {
  return std::make_unique<SdeEnsemble>(std::move(simulation));
}

}  // namespace poplab
