#pragma once

#include "core/scenario/results/result.hpp"

namespace poplab {
namespace results {

struct Cut {
  double level = kNoValue;
  Numbers lower;
  Numbers upper;

  void fields(Fields& field) {
    field("level", level);
    field("lower", lower, Written::packed);
    field("upper", upper, Written::packed);
  }
};

struct CentroidInterval {
  Numbers lower;
  Numbers upper;

  void fields(Fields& field) {
    field("lower", lower, Written::packed);
    field("upper", upper, Written::packed);
  }
};

/// A fuzzy number as its cuts, from level 0 up.
struct Outline {
  Numbers level;
  Numbers lower;
  Numbers upper;

  void fields(Fields& field) {
    field("level", level);
    field("lower", lower);
    field("upper", upper);
  }
};

struct FuzzySnapshot {
  double t = kNoValue;
  Outline outline;
  std::optional<Outline> inner_outline;

  void fields(Fields& field) {
    field("t", t);
    field("outline", outline);
    field.if_any("inner_outline", inner_outline);
  }
};

struct Membership : FuzzySnapshot {
  Numbers x;
  Numbers grade;
  std::optional<Numbers> inner_grade;

  void fields(Fields& field) {
    FuzzySnapshot::fields(field);
    field("x", x);
    field("grade", grade);
    field.if_any("inner_grade", inner_grade);
  }
};

/// Of the rightmost root's real part.
struct RootCut {
  double level = kNoValue;
  double lower = kNoValue;
  double upper = kNoValue;

  void fields(Fields& field) {
    field("level", level);
    field("lower", lower);
    field("upper", upper);
  }
};

struct GradedRoots {
  Numbers grade;
  Numbers re;
  Numbers im;

  void fields(Fields& field) {
    field("grade", grade);
    field("re", re);
    field("im", im);
  }
};

struct FuzzyStability {
  double stable = kNoValue;
  double unstable = kNoValue;
  std::vector<RootCut> cuts;
  Outline outline;
  GradedRoots roots;

  void fields(Fields& field) {
    field("stable", stable);
    field("unstable", unstable);
    field.if_any("cuts", cuts);
    field("outline", outline);
    field("roots", roots);
  }
};

}  // namespace results

struct FuzzyResult : AnalysisResult {
  std::vector<results::Cut> cuts;
  Numbers centroid;
  std::vector<results::Cut> inner_cuts;  ///< This and the next need inputs of type 2.
  std::optional<results::CentroidInterval> centroid_interval;
  std::optional<results::Membership> membership;
  std::optional<results::FuzzyStability> stability;
  std::vector<results::FuzzySnapshot> snapshots;

  void fields(Fields& field) {
    Result::fields(field);
    field("t", t, Written::packed);
    field("cuts", cuts);
    field("centroid", centroid, Written::packed);
    field.if_any("inner_cuts", inner_cuts);
    field.if_any("centroid_interval", centroid_interval);
    field.if_any("membership", membership);
    field("stability", stability);
    field("snapshots", snapshots);
    field.if_any("data_error", data_error);
  }
};

}  // namespace poplab
