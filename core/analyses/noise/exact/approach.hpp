#pragma once

#include <optional>

#include "core/analyses/noise/exact/transfer.hpp"

namespace poplab {

/// The logarithms of the probability of a passage, and of its time's moments given that it happens.
struct LogMoments {
  double probability = 0;
  double mean = -kInfinity;
  double variance = -kInfinity;
};

/// The passage of a diffusion from its start to one threshold, before any other. Everything is
/// found by travelling towards that threshold from behind the start, which is the stable direction.
class Approach {
 public:
  /// `rival` is the y of a threshold on the other side. The diffusion must outlive this.
  Approach(Diffusion& diffusion, double threshold, std::optional<double> rival);

  LogMoments moments() { return travel(finite_moments_); }
  double log_probability() { return travel(0).probability; }
  /// ln E exp(-lambda T), where T is infinite if the threshold is not the first to be reached.
  Complex log_transform(Complex lambda);
  /// The integral of |k| from the start to the threshold. Only a large one makes a narrow law.
  [[nodiscard]] double steepness() const;

 private:
  LogMoments travel(int moments);
  /// Counted from the start backwards; null past the wall.
  Panel* behind(std::size_t index);

  Side heading_;
  PanelTree tree_;
  std::vector<Panel*> ahead_;
  std::vector<Panel*> behind_;
  bool has_rival_;
  bool absorbs_ = true;
  int finite_moments_ = 2;
  double wall_distance_ = kInfinity;
  double covered_ = 0;
  std::size_t work_ = 0;
};

}  // namespace poplab
