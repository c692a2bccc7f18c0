// The finer orbit diagram, which follows the zoom and leaves the scenario alone.
#include "web/view/analyses/stability/orbit_figure.hpp"
#include "web/view/session.hpp"

namespace poplab::view {

std::string Session::wanted_orbits() {
  if (!shown_ || figure() == nullptr || figure()->name != kOrbitFigure) return "";
  std::string request = orbit_request(*shown_->scenario, viewport());
  return request == orbit_request_ ? "" : request;
}

void Session::show_orbits(const std::string& request, std::span<const double> answer) {
  orbit_request_ = request;
  orbits_ = read_orbit_diagram(answer);
  orbits_.empty() ? describe() : refine_orbits();
}

void Session::refine_orbits() {
  if (!shown_ || orbits_.empty()) return;
  for (Figure& each : report_.figures) {
    if (each.name == kOrbitFigure && is_of_same_diagram(orbit_request_, *shown_->scenario))
      refine_orbit_figure(each, orbits_);
  }
}

}  // namespace poplab::view
