#include "core/analyses/noise/exact/panel.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostPanels = 20'000;
constexpr double kNarrowest = 1e-80;

}  // namespace

Panel& PanelTree::add(double from, double width) {
  if (panels_.size() == kMostPanels || !(width > kNarrowest)) throw Inaccurate();
  Panel& panel = panels_.emplace_back();
  panel.from = from;
  panel.width = width;
  const double sign = towards(heading_);
  double rounding = 0;
  bool switches = false;
  std::uint64_t branch = 0;
  for (std::size_t i = 0; i < kNodeCount; ++i) {
    const Diffusion::Local local = diffusion_.at(from + sign * width * node_shares()[i]);
    panel.k[i] = sign * local.k;
    panel.log_d[i] = local.log_d;
    rounding = std::max(rounding, local.rounding);
    switches = switches || (i > 0 && local.branch != branch);
    branch = local.branch;
  }
  // Near an equilibrium the drift is a difference that has lost digits.
  const double lost = 1e-15 * (1 + std::abs(from)) * range_of(panel.k).width() /
                      (width * greatest_size(panel.k) + 1e-300);
  panel.tolerance = std::max({2e-10, 100 * rounding, std::min(lost, 1e-4)});
  const double rough = roughness(panel.k);
  panel.is_smooth = !switches &&
                    (rough <= panel.tolerance * greatest_size(panel.k) || rough * width < 1e-12) &&
                    roughness(panel.log_d) <= panel.tolerance + 1e-14 * greatest_size(panel.log_d);
  if (!panel.is_smooth && width < 1e-13 * std::max(std::abs(from), 0.1)) {
    // A jump, pinned down as far as the digits allow.
    panel.k.fill(panel.k.back());
    panel.log_d.fill(panel.log_d.back());
    panel.is_smooth = true;
  }
  panel.k_range = range_of(panel.k);
  const Range log_d = range_of(panel.log_d);
  panel.inverse_d = {std::exp(-log_d.upper), std::exp(-log_d.lower)};
  return panel;
}

std::vector<Panel*> PanelTree::cover(double from, double to) {
  std::vector<Panel*> panels;
  const double length = std::abs(to - from);
  for (double done = 0; done < length;) {
    const double next = std::min(done + first_width(done), length);
    panels.push_back(&add(from + towards(heading_) * done, next - done));
    done = next;
  }
  return panels;
}

const std::array<Panel*, 2>& PanelTree::halves(Panel& panel) {
  if (panel.halves[0] == nullptr) {
    const double half = panel.width / 2;
    panel.halves = {&add(panel.from, half), &add(panel.from + towards(heading_) * half, half)};
  }
  return panel.halves;
}

}  // namespace poplab
