#include "tests/support/fuzzy.hpp"

namespace poplab::test {
namespace {

Answer three_cuts(const std::string& model, const std::string& parameters,
                  const std::string& options = "", const std::string& time = "") {
  return Answer({model, parameters, time, "`type`: `fuzzy`, `levels`: [0, 0.5, 1]" + options});
}

std::string type_2(const std::string& inner, const std::string& outer) {
  return "`A`: {`fuzzy`: `type-2`, `inner`: " + inner + ", `outer`: " + outer + "}";
}

/// Of a grade function over its values: independent of the cuts that the core integrates.
double centroid_by_value(const std::function<double(double)>& grade, Range support) {
  double area = 0;
  double moment = 0;
  for (int i = 0; i < 20'000; ++i) {
    const double x = support.at((i + 0.5) / 20'000);
    area += grade(x);
    moment += x * grade(x);
  }
  return moment / area;
}

double triangle(double x, double low, double peak, double high) {
  return std::max(0.0, std::min((x - low) / (peak - low), (high - x) / (high - peak)));
}

TEST_CASE("a Gaussian number, cut off at its radius") {
  for (const double radius : {0.5, 2.4, 4.5}) {
    const Answer answer = three_cuts(
        "y = x^2",
        "`x`: {`fuzzy`: `gaussian`, `center`: 5, `width`: 0.8, `radius`: " + number(radius) + "}",
        ", `membership`: {`x`: [22, 25, 0.01]}");
    const auto grade = [](double y) {
      return std::exp(-std::pow((std::sqrt(y) - 5) / 0.8, 2) / 2);
    };
    const Range support = {std::pow(5 - radius, 2), std::pow(5 + radius, 2)};
    CHECK(cut(answer, 0).lower == near(support.lower, 1e-12));
    CHECK(cut(answer, 1).upper ==
          near(std::pow(5 + std::min(radius, 0.8 * std::sqrt(2 * std::log(2))), 2), 1e-12));
    CHECK(answer.list("centroid")[0] == near(centroid_by_value(grade, support), 3e-6));
    const std::vector<double> grades = answer.list("membership.grade");
    CHECK(grades[0] == near(grade(22), 1e-6));
    CHECK(grades[1] == 1);
    CHECK(grades[2] == 0);
  }
  CHECK(cut(three_cuts("y = x", "`x`: {`fuzzy`: `gaussian`, `center`: 1, `width`: 2}"), 0) ==
        Range{-5, 7});
}

TEST_CASE("the membership function at a time that is not listed") {
  const std::string rate = fuzzy("r", {0.1, 0.2, 0.5}) + ", `N0`: 1";
  const Answer asked =
      three_cuts("malthus", rate, ", `membership`: {`t`: 7, `x`: [1, 3, 10, 40]}", "`at`: [1]");
  const std::vector<double> x = asked.list("membership.x");
  for (std::size_t i = 0; i < x.size(); ++i)
    CHECK(std::abs(asked.list("membership.grade")[i] -
                   triangle(std::log(x[i]) / 7, 0.1, 0.2, 0.5)) < 1e-6);

  const Answer traced = three_cuts("malthus", rate, ", `membership`: {}", "`at`: [3, 1]");
  const std::vector<double> places = traced.list("membership.x");
  CHECK(places.size() > 50);
  for (std::size_t i = 0; i < places.size(); ++i)
    CHECK(std::abs(traced.list("membership.grade")[i] -
                   triangle(std::log(places[i]) / 3, 0.1, 0.2, 0.5)) < 1e-6);
  CHECK_CONTAINS(
      refusal_of({"malthus", rate, "`end`: 1", "`type`: `fuzzy`, `membership`: {`t`: -1}"}),
      "analysis.membership.t");
}

TEST_CASE("the centroid interval is that of Karnik and Mendel's iteration") {
  const Answer answer =
      three_cuts("y = exp(A/4)", type_2(fuzzy_shape({2, 3, 5}), fuzzy_shape({1, 3, 8})),
                 ", `membership`: {`x`: [3]}");
  const auto inner = [](double y) { return triangle(4 * std::log(y), 2, 3, 5); };
  const auto outer = [](double y) { return triangle(4 * std::log(y), 1, 3, 8); };
  for (const bool is_lower : {true, false}) {
    double pivot = 3;
    for (int step = 0; step < 8; ++step) {
      pivot = centroid_by_value(
          [&](double y) { return (y < pivot) == is_lower ? outer(y) : inner(y); }, {1, 8});
    }
    CHECK(answer.list(is_lower ? "centroid_interval.lower" : "centroid_interval.upper")[0] ==
          near(pivot, 3e-6));
  }
  CHECK(answer.list("centroid")[0] == near((answer.list("centroid_interval.lower")[0] +
                                            answer.list("centroid_interval.upper")[0]) /
                                               2,
                                           1e-14));
  CHECK(cut(answer, 1).upper == near(std::exp(5.5 / 4), 1e-12));
  CHECK(cut(answer, 1, 0, "inner_cuts").upper == near(std::exp(1), 1e-12));
  CHECK(answer.list("membership.inner_grade")[0] == near(inner(3), 1e-6));
}

TEST_CASE(
    "an ordinary input serves as both shapes, and a crisp inner one leaves the whole support") {
  const std::string crisp_inside = type_2(fuzzy_shape({3, 3, 3}), fuzzy_shape({1, 3, 8}));
  const Answer sum = three_cuts("y = A + B", crisp_inside + ", " + fuzzy("B", {0, 1, 2}));
  CHECK(cut(sum, 0) == Range{1, 10});
  CHECK(cut(sum, 0, 0, "inner_cuts") == Range{3, 5});
  const Answer alone = three_cuts("y = A", crisp_inside);
  CHECK(alone.list("centroid_interval.lower")[0] == near(1, 1e-9));
  CHECK(alone.list("centroid_interval.upper")[0] == near(8, 1e-9));
}

TEST_CASE("the inner shape must lie inside the outer at every level") {
  const auto refusal = [](const std::string& inner) {
    return refusal_of({"y = A", type_2(inner, fuzzy_shape({1, 3, 8})), "", "`type`: `fuzzy`"});
  };
  CHECK_CONTAINS(refusal(fuzzy_shape({0, 3, 5})), "inner-outside-outer: parameters.A.inner");
  CHECK_CONTAINS(refusal(fuzzy_shape({2, 4, 5})), "inner-outside-outer");
  // A bell is rounded where a triangle is sharp.
  CHECK_CONTAINS(refusal("{`fuzzy`: `gaussian`, `center`: 3, `width`: 0.1}"),
                 "inner-outside-outer");
  CHECK(refusal(fuzzy_shape({1, 3, 8})) == "accepted");
}

TEST_CASE(
    "over many times, cuts placed on an interpolant hold every crisp solution and are attained") {
  // Delayed Gompertz has a closed form, and oscillates at these values.
  const auto exact = [](double r, double tau, double t) {
    return std::exp(std::log(0.3) * delayed_malthus(-r, tau, t));
  };
  const Answer answer = three_cuts(
      "gompertz",
      fuzzy("r", {1, 1.2, 1.5}) + ", " + fuzzy("tau", {0.8, 1, 1.2}) + ", `K`: 1, `N0`: 0.3", "",
      "`end`: 8, `points`: 17");
  CHECK(answer.warnings().empty());
  for (std::size_t time = 1; time < 17; time += 3) {
    for (const std::size_t index : {0, 1}) {
      const double reach = index == 0 ? 1 : 0.5;
      Range sampled = Range::empty();
      for (int i = 0; i <= 60; ++i) {
        for (int j = 0; j <= 60; ++j)
          sampled.include(exact(1.2 + reach * (i / 120.0 - 0.2), 1 + reach * (j / 150.0 - 0.2),
                                0.5 * static_cast<double>(time)));
      }
      const Range found = cut(answer, index, time);
      INFO(time, " ", index);
      CHECK(Range{-1e-7, 3e-4}.contains(sampled.lower / found.lower - 1));
      CHECK(Range{-1e-7, 3e-4}.contains(found.upper / sampled.upper - 1));
      CHECK(found.contains(cut(answer, index + 1, time).lower));
      CHECK(found.contains(cut(answer, index + 1, time).upper));
    }
  }
}

}  // namespace
}  // namespace poplab::test
