#pragma once

#include <string>
#include <vector>

#include "web/view/analyses/stability/stability_report.hpp"
#include "web/view/plot/painter.hpp"

namespace poplab::view {

/// One of a result's equilibria.
struct ListedEquilibrium {
  std::vector<double> state;  ///< In the order of the model's variables.
  std::string kind;           ///< As in the result, or "unknown".
  std::vector<double> real;   ///< Of its roots, or its multipliers.
  std::vector<double> imaginary;
  double critical_delay;
  double oscillation_delay;
  bool is_saddle = false;
};
using ListedEquilibria = std::vector<ListedEquilibrium>;

ListedEquilibria equilibria_of(const StabilityResult& result);
/// "N = 100" or "(x, y) = (20, 10)".
std::string state_text(const Reporter& r, const ListedEquilibrium& point);
/// The one that the reader most likely asks about: the last that a delay can unsettle or that
/// attracts, else the last with every population present.
std::size_t main_equilibrium(const ListedEquilibria& points);

/// The roots or the multipliers of a few equilibria, a layer for each that has any, the main one's
/// first.
std::vector<Layer> root_layers(const Reporter& r, const ListedEquilibria& points);
/// That in which the variable's equilibria were sought.
Range searched_range(const StabilityReporter& r, std::size_t variable);

/// The complex plane, with the half in which roots grow shaded.
Figure root_plane(const Language& language, std::vector<Layer> roots);
Figure roots_figure(const StabilityReporter& r, const ListedEquilibria& points);
Figure solution_among_equilibria(const StabilityReporter& r, const ListedEquilibria& points);
/// The rate and, for a population, the rate per head, against the variable; then the slope field.
void add_line_figures(StabilityReporter& r, const ListedEquilibria& points);
Figure phase_plane(const StabilityReporter& r, const ListedEquilibria& points);
Figure delay_plane(const StabilityReporter& r, const ListedEquilibria& points);

/// An axis of a variable, on which a click sets the start.
Axis start_axis(const Reporter& r, std::size_t variable, Range extent);
/// Filled if stable, hollow if unstable, and a diamond for what lies between.
void mark_equilibria(Figure& figure, const Reporter& r, const ListedEquilibria& points,
                     const std::function<Position(const ListedEquilibrium&)>& place);

/// The figures and the sentences of a difference equation.
void describe_map(StabilityReporter& r, const ListedEquilibria& points);

}  // namespace poplab::view
