#pragma once

#include <array>
#include <exception>
#include <span>

#include "core/analyses/noise/exact/coefficients.hpp"
#include "core/analyses/noise/exact/coordinate.hpp"

namespace poplab {

/// An exact method cannot reach its accuracy. Callers turn it into a warning.
struct Inaccurate : std::exception {};

/// In the terms of Diffusion: exp(phi Phi + growth |y|) D^d |k|^k
struct Integrand {
  double phi = 0;
  double d = 0;
  double k = 0;
  double growth = 0;
};

/// A one-variable model as dy = b dt + sqrt(2D) dW, in the y of its Coordinate. With k = b/D and
/// Phi its integral, the scale density is exp(-Phi) and the speed density exp(Phi)/D.
/// Any method may throw Inaccurate.
class Diffusion {
 public:
  struct Local {
    double k = 0;
    double log_d = 0;
    double log_d_slope = 0;
    double rounding = 0;  ///< How well the variable's digits tell y.
    std::uint64_t branch = 0;
  };

  explicit Diffusion(const SdeProblem& problem);

  [[nodiscard]] const Coordinate& coordinate() const { return coordinate_; }
  Local at(double y);

  bool is_integrable(Side side, Integrand integrand);
  bool attracts(Side side) { return is_integrable(side, {.phi = -1}); }
  bool is_attainable(Side side) { return attracts(side) && is_integrable(side, kSlowness); }
  /// The end is reached, but the drift there sends the variable back, as immigration does.
  bool reflects(Side side) { return is_attainable(side) && outward_drift(side) < 0; }
  bool absorbs(Side side) { return attracts(side) && !reflects(side); }
  /// The drift carries the variable through the end, where the noise does not reach.
  bool leaks(Side side) { return is_attainable(side) && outward_drift(side) > 0; }

  /// A y beyond which all of these, which must be integrable, add nothing. It lies past the last
  /// rise of any: a distant well can multiply a mean by 1e20.
  double wall(Side side, std::span<const Integrand> integrands);
  /// A y that stands for an attainable end: the rest of the way is certain and takes no time.
  double brink(Side side) { return wall(side, std::array{Integrand{.phi = -1}, kSlowness}); }

 private:
  /// 1/|b|
  static constexpr Integrand kSlowness = {.d = -1, .k = -1};

  /// Where the equation can no longer be evaluated, ln D goes on as a straight line, and k as one
  /// too or as an exponential that levels off.
  struct Tail {
    double reach = 0;  ///< As a distance.
    Local last = {};
    double k_slope = 0;  ///< Outwards.
    double k_left = 0;   ///< What it has yet to gain, at the rate below.
    double k_rate = 0;
    bool goes_on = false;
  };

  Local evaluate(double y);
  Tail find_tail(Side side);
  double outward_drift(Side side);

  Coefficients coefficients_;
  bool is_stratonovich_;
  Coordinate coordinate_;
  std::array<Tail, 2> tails_;
};

/// Neither drift nor noise ever moves a one-variable model from its start.
bool is_at_rest(const Problem& problem);

}  // namespace poplab
