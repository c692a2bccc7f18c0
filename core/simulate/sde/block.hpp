#pragma once

#include "core/simulate/sde/history_buffer.hpp"
#include "core/simulate/sde/normals.hpp"
#include "core/simulate/sde/scheme.hpp"

namespace poplab {

/// A block of consecutive replicates, stepped together by Heun's rule: the drift is the average of
/// that at both ends of a step, and the noise is that at its start.
class Block {
 public:
  struct Manner {
    /// Each step takes the increments of this many shorter ones, to follow their Brownian path.
    int draws = 1;
    bool measures_stiffness = false;
    /// The equations are evaluated only at each step's first guess, which then stands for its
    /// result too. That halves the work and keeps the order, but suits only gentle steps. Nothing
    /// but `report` may be read, and the equations must use neither the time nor the past.
    bool evaluates_once = false;
  };

  /// The simulation must outlive the block.
  explicit Block(const Simulation& simulation);
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;

  void begin(std::size_t first_replicate, Manner manner);
  void step(double elapsed, double next_elapsed);

  [[nodiscard]] bool can_evaluate_once() const { return !uses_time_ && model_.delays.empty(); }
  [[nodiscard]] const Scheme& scheme() const { return scheme_; }
  /// Writes the reported quantity of each lane.
  void report(double* values);
  /// These two are on the scale that `Scheme::watches_logarithm` tells.
  const double* watched() { return at_start_.output(scheme_.watched_output); }
  const double* watched_variance() { return at_start_.output(scheme_.watched_output + 1); }
  /// About the step times the drift's steepest slope, in the more troubled of the lanes.
  [[nodiscard]] double stiffness() const;
  /// Whether a step overshot 0 in the latest run that measured the stiffness estimate.
  [[nodiscard]] bool has_touched_zero() const { return has_touched_zero_; }
  /// Whether, in that run, the drift then pushed a path back from 0.
  [[nodiscard]] bool has_rebounded() const { return has_rebounded_; }

 private:
  struct Component {
    Lanes initial;
    Lanes floor;
    Lanes base;  ///< The step's result, but for half of the drift at its end.
    Lanes corrected;
    Lanes moved;
    bool is_clear_of_floor =
        false;  ///< With one evaluation a step, every lane's last guess was positive.
  };

  void set_parameters(std::size_t first_replicate, std::size_t lane);
  void draw_increments();
  void add_up_noise(std::size_t index, double step, Lanes& noise_increment);
  const double* drift(BlockMachine& machine, std::size_t index, Lanes& room) const;
  void predict(std::size_t index, double step);
  void correct(std::size_t index, double step);
  void step_evaluating_once(std::size_t index, double step);
  void settle();
  void measure_stiffness(std::size_t index, double step);
  void evaluate(BlockMachine& machine, double elapsed);
  /// What is stepped of a variable: itself or its logarithm.
  double* stepped(BlockMachine& machine, std::size_t index) const;
  void publish(BlockMachine& machine, std::size_t index) const;

  const Simulation& simulation_;
  const Model& model_;
  Scheme scheme_;
  PastPrograms past_programs_;
  Past past_;
  Trajectory first_;  ///< Only for its initial values.
  HistoryBuffer history_;
  BlockMachine at_start_;
  BlockMachine at_end_;
  BlockMachine next_start_;  ///< With one evaluation a step, it takes turns with `at_start_`.
  double owed_ =
      0;  ///< With one evaluation a step, the time for which the bases still lack the drift.
  bool uses_time_ = false;
  bool has_parameters_ = false;
  bool has_touched_zero_ = false;
  bool has_rebounded_ = false;
  Manner manner_;
  std::vector<Component> components_;
  std::vector<Normals> normals_;
  std::vector<const float*> increments_;
  std::vector<float> summed_;
};

}  // namespace poplab
