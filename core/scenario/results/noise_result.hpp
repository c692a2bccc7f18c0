#pragma once

#include "core/scenario/results/law_result.hpp"

namespace poplab {
namespace results {

struct Boundary {
  bool attracting = false;
  bool attainable = false;
  bool reflecting = false;
  double value = kNoValue;

  void fields(Fields& field) {
    field("attracting", attracting);
    field("attainable", attainable);
    field("reflecting", reflecting);
    field("value", value);
  }
};

struct Boundaries {
  Boundary lower;
  Boundary upper;

  void fields(Fields& field) {
    field("lower", lower);
    field("upper", upper);
  }
};

struct DensityCurve {
  Numbers x;
  Numbers pdf;

  void fields(Fields& field) {
    field("x", x);
    field("pdf", pdf);
  }
};

struct StationaryLaw {
  double mean = kNoValue;
  double variance = kNoValue;
  double mode = kNoValue;
  double lower = kNoValue;
  double median = kNoValue;
  double upper = kNoValue;
  Numbers pdf;  ///< At the points that the scenario asks for.
  DensityCurve curve;

  void fields(Fields& field) {
    field("mean", mean);
    field("variance", variance);
    field("mode", mode);
    field("lower", lower);
    field("median", median);
    field("upper", upper);
    field("pdf", pdf, Written::null_if_empty);
    field("curve", curve);
  }
};

struct ScaleAndSpeed {
  Numbers x;
  Numbers scale;
  Numbers speed;

  void fields(Fields& field) {
    field("x", x);
    field("scale", scale);
    field("speed", speed);
  }
};

}  // namespace results

struct NoiseResult : LawsResult {
  std::vector<Numbers> paths;
  double step = kNoValue;
  std::optional<results::Boundaries> boundaries;
  double extinction_probability = kNoValue;
  std::optional<results::StationaryLaw> stationary;
  std::optional<results::ScaleAndSpeed> densities;

  void fields(Fields& field) {
    Result::fields(field);
    field("t", t, Written::packed);
    field("paths", paths, Written::packed);
    field("step", step);
    field("monte_carlo", monte_carlo);
    field("exact", exact);
    field("boundaries", boundaries);
    field("extinction_probability", extinction_probability);
    field("stationary", stationary);
    field("densities", densities);
    field.if_any("data_error", data_error);
  }
};

}  // namespace poplab
