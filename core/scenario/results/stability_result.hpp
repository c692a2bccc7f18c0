#pragma once

#include "core/scenario/results/result.hpp"

namespace poplab {
namespace results {

struct Equilibrium {
  Named<double> state;
  std::optional<std::string> stability;
  std::optional<std::vector<Numbers>> roots;        ///< Each is its real and its imaginary part.
  std::optional<std::vector<Numbers>> multipliers;  ///< In their place, for a difference equation.
  std::vector<Numbers> jacobian;
  std::string kind;
  double critical_delay = kNoValue;
  double oscillation_delay = kNoValue;

  void fields(Fields& field) {
    field.if_any("state", state);
    field("stability", stability);
    field.if_any("roots", roots);
    field.if_any("multipliers", multipliers);
    field.if_any("jacobian", jacobian);
    field.if_any("kind", kind);
    field("critical_delay", critical_delay);
    field("oscillation_delay", oscillation_delay);
  }
};

struct Total {
  Named<double> weights;
  double value = kNoValue;

  void fields(Fields& field) {
    field("weights", weights, Written::with_point);
    field("value", value);
  }
};

struct Orbit {
  double period = kNoValue;
  Numbers values;
  double lyapunov = kNoValue;
  Numbers sample;  ///< Where there is no period.

  void fields(Fields& field) {
    field("period", period);
    field("values", values, Written::null_if_empty);
    field("lyapunov", lyapunov);
    field.if_any("sample", sample);
  }

  [[nodiscard]] const Numbers& visited() const { return values.empty() ? sample : values; }
};

struct Cycle {
  double lower = kNoValue;
  double upper = kNoValue;

  void fields(Fields& field) {
    field("lower", lower, Written::with_point);
    field("upper", upper, Written::with_point);
  }
};

/// The model's first delayed term, along the solution.
struct PastValues {
  std::string term;
  std::string variable;
  Numbers values;

  void fields(Fields& field) {
    field("term", term);
    field("variable", variable);
    field("values", values, Written::packed);
  }
};

}  // namespace results

struct StabilityResult : AnalysisResult {
  std::vector<results::Equilibrium> equilibria;
  Named<Numbers> range;
  std::vector<results::Total> totals;
  std::string delay;
  std::optional<std::optional<results::Orbit>>
      orbit;  ///< Of a difference equation; null if it escapes.
  std::optional<results::Cycle> cycle;
  Named<Numbers> series;
  std::optional<results::PastValues> past;
  std::vector<Numbers> paths;

  void fields(Fields& field) {
    Result::fields(field);
    field("equilibria", equilibria);
    field.if_any("range", range);
    field.if_any("totals", totals);
    field.if_any("delay", delay);
    field.if_any("orbit", orbit);
    field("cycle", cycle);
    field.if_any("t", t, Written::packed);
    field.if_any("series", series, Written::packed);
    field.if_any("past", past);
    field.if_any("paths", paths, Written::packed);
  }
};

}  // namespace poplab
