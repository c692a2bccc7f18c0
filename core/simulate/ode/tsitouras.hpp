#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "core/model/machine/machine.hpp"
#include "core/simulate/ode/integrator.hpp"
#include "core/simulate/ode/stage_forcing.hpp"

namespace poplab {

/// The explicit 5(4) pair of Tsitouras (2011) with its dense output of order 4, on one integrator
/// or on a block of them. Each integrator keeps its own time and step; they share only the
/// instructions.
template <std::size_t Width>
class Tsitouras {
 public:
  explicit Tsitouras(const Dynamics& dynamics);

  /// Advances up to `Width` integrators until they end or turn stiff. A block also stops once it is
  /// nearly empty or has run long, and leaves the rest to be finished one by one.
  void advance(std::span<Integrator* const> integrators);

 private:
  static constexpr std::size_t kStages = 7;
  using Lanes = std::array<double, Width>;

  using Weights = std::array<double, kStages>;

  struct Work {
    Lanes start;
    Lanes floor;
    std::array<Lanes, kStages> slopes;
    Lanes sixth;  ///< The state at the sixth stage, which is at the same time as the seventh.
  };

  /// The active ones. For a single integrator the compiler can see which that is.
  [[nodiscard]] auto lanes() const {
    if constexpr (Width == 1) {
      return std::array<std::size_t, 1>{0};
    } else {
      return std::span(active_);
    }
  }

  // `count` is that of the variables.
  void attempt_step(std::size_t count);
  void find_slopes();
  void load_first_stage(std::size_t count);
  template <std::size_t Stage>
  void compute_stage(std::size_t count);
  bool look_ahead(Integrator& integrator, std::size_t lane);
  void load_time_and_past(std::size_t node);
  void propose(std::size_t variable, std::size_t count);

  // Members and not literals, which V8 would build anew in every turn of a loop.
  std::array<Weights, kStages> tableau_;
  Weights error_weights_;
  Weights quartic_weights_;

  Machine<Width> machine_;
  StageForcing forcing_;  ///< A block has no use for it.
  std::size_t count_;     ///< Of the variables.
  std::vector<Work> work_;
  std::span<Integrator* const> integrators_;
  std::vector<std::size_t> active_;  ///< Lanes.
  std::vector<Lanes> foreseen_;  ///< A block's outlook: by stage, the times and then each delay.
  std::vector<std::size_t> unforeseen_;  ///< The lanes that declined to look ahead.
  Lanes steps_ = {};
  Lanes stiffness_ = {};
  Lanes separation_ = {};
  std::size_t forcing_size_;
  std::size_t delay_count_;
  bool uses_time_;
  bool needs_time_or_past_;
  bool has_news_ = false;  ///< Some lane has ended, turned stiff or reached a breakpoint.
};

}  // namespace poplab
