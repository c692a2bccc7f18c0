#pragma once

#include "core/scenario/results/result.hpp"

namespace poplab {
namespace results {

struct Interval {
  double lower = kNoValue;
  double upper = kNoValue;

  void fields(Fields& field) {
    field("lower", lower);
    field("upper", upper);
  }
};

struct Observations {
  Numbers t;
  Numbers values;

  void fields(Fields& field) {
    field("t", t);
    field("values", values);
  }
};

struct Forecast {
  Numbers t;
  Numbers value;
  Numbers upper;
  Numbers lower;

  void fields(Fields& field) {
    field("t", t);
    field("value", value);
    field("upper", upper, Written::null_if_empty);
    field("lower", lower, Written::null_if_empty);
  }
};

struct Forecasts : Forecast {
  std::optional<Forecast> round;  ///< The same at round times.

  void fields(Fields& field) {
    Forecast::fields(field);
    field.if_any("round", round);
  }
};

struct GlobalParameters {
  double floor = kNoValue;
  double ceiling = kNoValue;
  Numbers coefficients;

  void fields(Fields& field) {
    field("X1", floor);
    field("X2", ceiling);
    field("coefficients", coefficients);
  }
};

/// For each floor, the ceilings that keep within the budget.
struct RegionStrip {
  Numbers floors;
  Numbers upper;
  Numbers lower;

  void fields(Fields& field) {
    field("X1", floors);
    field("upper", upper, Written::null_if_empty);
    field("lower", lower, Written::null_if_empty);
  }
};

struct RegressionLine {
  Numbers values;
  Numbers rates;

  void fields(Fields& field) {
    field("values", values);
    field("rates", rates);
  }
};

struct Regression {
  Numbers values;
  Numbers rates;
  RegressionLine line;
  std::vector<std::string> estimated;

  void fields(Fields& field) {
    field("values", values);
    field("rates", rates);
    field("line", line);
    field.if_any("estimated", estimated);
  }
};

struct ExponentScan {
  Numbers alphas;
  Numbers r_squared;

  void fields(Fields& field) {
    field("alphas", alphas);
    field("r_squared", r_squared);
  }
};

struct LogGrowth {
  double mean = kNoValue;
  double variance = kNoValue;
  std::optional<Interval> mean_interval;
  std::optional<Interval> variance_interval;

  void fields(Fields& field) {
    field("mean", mean);
    field("variance", variance);
    field("mean_interval", mean_interval);
    field("variance_interval", variance_interval);
  }
};

/// Each datum but the first, as foreseen from the one before.
struct OneStep {
  Numbers t;
  Numbers median;
  Numbers score;
  Numbers upper;
  Numbers lower;

  void fields(Fields& field) {
    field("t", t);
    field("median", median);
    field("score", score);
    field("upper", upper, Written::null_if_empty);
    field("lower", lower, Written::null_if_empty);
  }
};

}  // namespace results

/// Of any method. What a method does not give stays missing.
struct FitResult : AnalysisResult {
  std::string method;
  Named<double> parameters;
  Named<std::optional<results::Interval>> intervals;
  Named<double> standard_errors;
  double rss = kNoValue;
  double aicc = kNoValue;
  results::Observations data;
  Numbers fitted;
  std::optional<results::Forecasts> forecast;

  results::GlobalParameters global;  ///< That method's `parameters`.
  double error_percent = kNoValue;
  double budget = kNoValue;
  std::vector<results::RegionStrip> region;

  double r_squared = kNoValue;
  results::Regression regression;
  std::optional<results::ExponentScan> scan;

  double log_likelihood = kNoValue;
  std::optional<results::LogGrowth> log_growth;
  results::OneStep one_step;

  void fields(Fields& field) {
    Result::fields(field);
    field("method", method);
    if (method == "global") {
      field("parameters", global);
      field("error_percent", error_percent);
      field("budget", budget);
    } else if (method == "per-capita") {
      field("parameters", parameters);
      field("r_squared", r_squared);
      field("regression", regression);
      field("scan", scan);
    } else {
      field("parameters", parameters);
      field("intervals", intervals);
      field("standard_errors", standard_errors);
      method == "diffusion" ? field("log_likelihood", log_likelihood) : field("rss", rss);
      field("aicc", aicc);
    }
    if (method == "diffusion") {
      field("log_growth", log_growth);
      field("data", data);
      field("one_step", one_step);
      return;
    }
    field("data", data);
    field("fitted", fitted);
    field("data_error", data_error);
    field("forecast", forecast);
    field.if_any("region", region);
  }

  [[nodiscard]] const Numbers& times() const { return or_missing(forecast).t; }
};

}  // namespace poplab
