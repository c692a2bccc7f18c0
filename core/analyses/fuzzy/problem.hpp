#pragma once

#include <optional>
#include <vector>

#include "core/analyses/fuzzy/profile.hpp"
#include "core/analyses/fuzzy/response.hpp"
#include "core/simulate/problem.hpp"

namespace poplab {

struct MembershipQuery {
  double time = 0;
  std::vector<double> x = {};  ///< If empty, values that trace the whole function are chosen.
};

struct FuzzyOptions {
  std::vector<double> levels = {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};
  std::optional<MembershipQuery> membership = {};
  std::vector<std::size_t> snapshots = {};  ///< Which of the problem's times, ascending.
};

struct FuzzyProblem {
  Problem base;
  std::vector<FuzzyInput> inputs;
  FuzzyOptions options = {};
};

struct Cut {
  double level = 0;
  std::vector<double> lower;
  std::vector<double> upper;
};

/// The whole fuzzy value at one time. `inner` is empty without inputs of type 2.
struct FuzzySnapshot {
  double time = 0;
  Profile outer;
  Profile inner;
};

struct Membership {
  FuzzySnapshot snapshot;
  std::vector<double> x;
  std::vector<double> grade;
  std::vector<double> inner_grade;
};

/// The rightmost root at some crisp values of the inputs, with the least of their grades.
struct GradedRoot {
  double grade;
  double real;
  double imaginary;
};

/// Of the largest equilibrium. Where there is none, the real part counts as infinite. The roots
/// of a difference equation are the logarithms of its multipliers.
struct FuzzyStability {
  double stable = 0;
  double unstable = 0;
  Profile cuts;  ///< Of the rightmost root's real part, at the levels asked for.
  Profile outline;
  std::vector<GradedRoot> roots;
};

struct FuzzyAnswer {
  std::vector<Cut> cuts;        ///< In the order of the levels asked for.
  std::vector<Cut> inner_cuts;  ///< Empty without inputs of type 2.
  std::vector<Range> centroid;  ///< At each time. It has a width only with inputs of type 2.
  std::vector<FuzzySnapshot> snapshots;
  std::optional<Membership> membership;
  std::optional<FuzzyStability> stability;
  Warnings warnings;
};

}  // namespace poplab
