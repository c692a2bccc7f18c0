#pragma once

#include <string>
#include <vector>

#include "core/scenario/json/json.hpp"
#include "web/view/language.hpp"
#include "web/view/plot/figure.hpp"

namespace poplab::view {

/// A key result as one number, which a sweep can plot. Those of one group share a figure.
struct Measure {
  std::string group;
  std::string label;
  Axis axis;
  double value;
};

/// A result as the reader sees it.
struct Report {
  std::vector<Figure> figures;
  std::vector<std::string> sentences;  ///< The most important first.
  std::vector<std::string> warnings;
  std::vector<Measure> measures;
};

/// `result` must be the core's answer to `scenario`.
Report describe_result(const Json& scenario, const Json& result, const Language& language);

/// "0.5", "Gamma (10, 0.2)" or "(1, 2, 4)".
std::string parameter_text(const Json& parameter, const Language& language);

/// Lays the main curves of `pinned` under those of the figures with the same axes.
void add_pinned(Report& report, const Report& pinned, const std::string& label);
/// "Pinned: τ = 1": what the pinned scenario had that the present one does not.
std::string pin_label(const Json& pinned, const Json& present, const Language& language);

}  // namespace poplab::view
