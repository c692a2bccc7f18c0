#pragma once

#include "core/scenario/results/result.hpp"

namespace poplab {
namespace results {

struct PassageLaw {
  double probability = kNoValue;
  double probability_upper_first = kNoValue;
  double mean = kNoValue;
  double sd = kNoValue;
  double median = kNoValue;
  Numbers pdf;
  Numbers cdf;
  std::optional<double> replicates;  ///< Of a sample.

  void fields(Fields& field) {
    field("probability", probability);
    field("probability_upper_first", probability_upper_first);
    field("mean", mean);
    field("sd", sd);
    field("median", median);
    field("pdf", pdf);
    field("cdf", cdf);
    field.if_any("replicates", replicates);
  }
};

struct PathBand {
  Numbers lower;
  Numbers median;
  Numbers upper;

  void fields(Fields& field) {
    field("lower", lower, Written::packed);
    field("median", median, Written::packed);
    field("upper", upper, Written::packed);
  }
};

}  // namespace results

struct PassageResult : AnalysisResult {
  std::optional<results::PassageLaw> exact;
  std::optional<results::PassageLaw> monte_carlo;
  double step = kNoValue;
  std::optional<results::PathBand> band;
  std::vector<Numbers> paths;

  void fields(Fields& field) {
    Result::fields(field);
    field("t", t);
    field("exact", exact);
    field("monte_carlo", monte_carlo);
    field("step", step);
    field("band", band);
    field("paths", paths, Written::packed);
  }
};

}  // namespace poplab
