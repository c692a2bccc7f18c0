#pragma once

#include "core/scenario/results/result.hpp"

namespace poplab {
namespace results {

struct Density {
  double t = kNoValue;
  Numbers x;
  Numbers pdf;
  Numbers cdf;

  void fields(Fields& field) {
    field("t", t);
    field("x", x);
    field("pdf", pdf);
    field("cdf", cdf);
  }
};

struct EventLaw {
  double probability = kNoValue;
  double mean = kNoValue;
  double sd = kNoValue;
  double lower = kNoValue;
  double upper = kNoValue;
  Numbers pdf;
  Numbers cdf;

  void fields(Fields& field) {
    field("probability", probability);
    field("mean", mean);
    field("sd", sd);
    field("lower", lower);
    field("upper", upper);
    field("pdf", pdf, Written::packed);
    field("cdf", cdf, Written::packed);
  }
};

struct Snapshot {
  double t = kNoValue;
  Numbers x;
  Numbers pdf;

  void fields(Fields& field) {
    field("t", t);
    field("x", x, Written::packed);
    field("pdf", pdf, Written::packed);
  }
};

/// Of the reported quantity, exact or from a sample.
struct Law {
  Numbers mean;
  Numbers variance;
  Numbers lower;
  Numbers median;
  Numbers upper;
  Named<Numbers> moments;
  std::optional<Density> density;
  std::optional<EventLaw> inflection_time;
  std::optional<EventLaw> target_time;
  std::vector<Snapshot> snapshots;
  Numbers standard_error;  ///< This and the rest are a sample's alone.
  std::optional<double> replicates;
  std::optional<std::vector<Numbers>> paths;

  void fields(Fields& field) {
    field("mean", mean, Written::packed);
    field("variance", variance, Written::packed);
    field("lower", lower, Written::packed);
    field("median", median, Written::packed);
    field("upper", upper, Written::packed);
    field("moments", moments, Written::packed);
    field("density", density);
    field("inflection_time", inflection_time);
    field("target_time", target_time);
    field("snapshots", snapshots);
    field.if_any("standard_error", standard_error, Written::packed);
    field.if_any("replicates", replicates);
    field.if_any("paths", paths, Written::packed);
  }
};

}  // namespace results

/// What the results of `random` and `noise` share.
struct LawsResult : AnalysisResult {
  std::optional<results::Law> exact;
  std::optional<results::Law> monte_carlo;
};

}  // namespace poplab
