#include "core/scenario/read/uncertain.hpp"

#include <algorithm>
#include <numbers>

namespace poplab {
namespace {

enum class Distribution {
  uniform,
  normal,
  gamma,
  exponential,
  weibull,
  lognormal,
  maximum_entropy
};

/// A spread beyond this many means overflows the laws' own parameters.
constexpr double kGreatestCv = 1000;

double read_sd(const Field& field, double mean) {
  field.forbid_both("cv", "sd");
  if (field["sd"]) return field["sd"].number_in({0, kInfinity});
  if (!field["cv"]) field.refuse("missing-key.spread");
  const double cv = field["cv"].number_in({0, kInfinity});
  if (mean == 0 && cv > 0) field["cv"].refuse("cv-of-zero");
  return cv * std::abs(mean);
}

Law uniform_law(Range support) {
  return support.width() > 0 ? Law(uniform_family(support)) : Law::certain(support.lower);
}

Law read_bounded_uniform(const Field& field) {
  for (const char* bound : {"min", "max"}) {
    for (const char* moment : {"mean", "cv", "sd"}) field.forbid_both(bound, moment);
  }
  const double least = field["min"].number();
  return uniform_law({least, field["max"].number_in({least, kInfinity})});
}

Law read_whole_law(const Field& field) {
  const auto distribution = static_cast<Distribution>(field["distribution"].choice(
      {"uniform", "normal", "gamma", "exponential", "weibull", "lognormal", "maximum-entropy"}));
  if (distribution == Distribution::maximum_entropy) return Law(read_least_committal(field).family);
  std::vector<std::string> keys = {"distribution", "mean", "truncate"};
  if (distribution != Distribution::exponential) keys.insert(keys.end(), {"cv", "sd"});
  if (distribution == Distribution::uniform) keys.insert(keys.end(), {"min", "max"});
  field.allow_keys(keys);
  if (field["min"] || field["max"]) return read_bounded_uniform(field);

  const bool any_sign =
      distribution == Distribution::uniform || distribution == Distribution::normal;
  const double mean = any_sign ? field["mean"].number() : field["mean"].positive_number();
  const double sd = distribution == Distribution::exponential ? mean : read_sd(field, mean);
  if (mean + sd == mean) return Law::certain(mean);
  if (!any_sign && sd > kGreatestCv * mean) {
    field[field["sd"] ? "sd" : "cv"].refuse("out-of-range.spread", {{"high", kGreatestCv}});
  }
  switch (distribution) {
    case Distribution::uniform:
      return uniform_law({mean - std::numbers::sqrt3 * sd, mean + std::numbers::sqrt3 * sd});
    case Distribution::normal: return Law(normal_family(mean, sd));
    case Distribution::weibull: return Law(weibull_family(mean, sd));
    case Distribution::lognormal: return Law(lognormal_family(mean, sd));
    default: return Law(gamma_family(mean, sd));
  }
}

Law read_law(const Field& field) {
  Law law = read_whole_law(field);
  if (!field["truncate"]) return law;
  const std::optional<Law> cut = law.truncated(field["truncate"].range());
  if (!cut) field["truncate"].refuse("empty-law");
  return *cut;
}

FuzzyShape read_gaussian(const Field& field) {
  field.allow_keys({"fuzzy", "center", "width", "radius"});
  const double center = field["center"].number();
  const double width = field["width"].number_in({0, 1e300});
  const double radius = field["radius"] ? field["radius"].number_in({0, 1e300}) : 3 * width;
  const double reach = width == 0 ? 0 : radius;
  return {{center - reach, center + reach}, {center, center}, width};
}

FuzzyShape read_fuzzy_shape(const Field& field) {
  const std::size_t shape = field["fuzzy"].choice({"triangular", "trapezoidal", "gaussian"});
  if (shape == 2) return read_gaussian(field);
  field.allow_keys({"fuzzy", "points"});
  const std::vector<double> points = field["points"].numbers();
  const std::size_t count = 3 + shape;
  if (points.size() != count || !std::is_sorted(points.begin(), points.end()) ||
      !std::isfinite(points.back() - points.front())) {
    field["points"].refuse("bad-points", {{"count", static_cast<double>(count)}});
  }
  return {{points.front(), points.back()}, {points[1], points[count - 2]}};
}

void refuse_unless_inside(const Field& field, const FuzzyShape& inner, const FuzzyShape& outer) {
  const double rounding = 1e-13 * std::max(-outer.support.lower, outer.support.upper);
  constexpr int steps = 1000;
  // The levels crowd at both ends, where a bell and a triangle part most quickly.
  for (int step = 0; step <= steps; ++step) {
    const double level = std::pow(std::sin(std::numbers::pi / 2 * step / steps), 2);
    const Range limits = outer.cut(level);
    for (const double end : {inner.cut(level).lower, inner.cut(level).upper}) {
      if (std::abs(end - limits.clamp(end)) <= rounding) continue;
      field.refuse(
          "inner-outside-outer",
          {{"level", std::round(1e6 * level) / 1e6}, {"reach", end}, {"limit", limits.clamp(end)}});
    }
  }
}

FuzzyNumber read_fuzzy_number(const Field& field) {
  if (field["fuzzy"].choice({"triangular", "trapezoidal", "gaussian", "type-2"}) < 3)
    return {read_fuzzy_shape(field)};
  field.allow_keys({"fuzzy", "inner", "outer"});
  const FuzzyShape inner = read_fuzzy_shape(field["inner"]);
  const FuzzyShape outer = read_fuzzy_shape(field["outer"]);
  refuse_unless_inside(field["inner"], inner, outer);
  return {outer, inner};
}

}  // namespace

LeastCommittalLaw read_least_committal(const Field& field) {
  field.allow_keys({"distribution", "support", "mean", "cv", "sd", "truncate"});
  Knowledge known{field["support"] ? field["support"].range() : Range{}};
  const Range support = known.support;
  const bool has_spread = field["cv"] || field["sd"];
  const bool bounded = std::isfinite(support.width());
  if (!field["mean"] && !bounded) field.refuse("no-such-law.mean");
  if (!has_spread && support == Range{}) field.refuse("no-such-law.spread");
  if (field["mean"] || has_spread) known.mean = field["mean"].number();
  const double mean = known.mean.value_or(support.middle());
  if (mean <= support.lower || mean >= support.upper) field["mean"].refuse("no-such-law.outside");
  const Field spread = field[field["sd"] ? "sd" : "cv"];
  if (has_spread) {
    void(spread.positive_number());
    const double sd = read_sd(field, mean);
    const double greatest = greatest_sd(support, mean);
    if (bounded ? sd >= greatest : sd > greatest * (1 + 1e-12)) {
      spread.refuse("no-such-law.wide", {{"high", greatest * spread.number() / sd}});
    }
    known.sd = sd;
  }
  const std::optional<LeastCommittalLaw> law = maximum_entropy_law(known);
  if (!law) field.refuse("no-such-law.extreme");
  return *law;
}

Uncertain read_uncertain(const Field& field) {
  if (!field.is_object()) return field.number();
  if (field["distribution"]) return read_law(field);
  if (field["fuzzy"]) return read_fuzzy_number(field);
  field.allow_keys({"distribution", "mean", "cv", "sd", "min", "max", "truncate", "fuzzy", "points",
                    "center", "width", "radius", "inner", "outer"});
  field.refuse("missing-key.kind");
}

double central_value(const Uncertain& value) {
  if (const Law* law = std::get_if<Law>(&value)) return law->summary().mean;
  if (const FuzzyNumber* number = std::get_if<FuzzyNumber>(&value)) return number->core.middle();
  return std::get<double>(value);
}

}  // namespace poplab
