#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/numerics/random_stream.hpp"
#include "core/numerics/range.hpp"
#include "core/scenario/json/json.hpp"
#include "tests/support/real_names.hpp"

namespace poplab::test {

/// Builds a scenario's text. Each part is the inside of its object, with ` for a quotation mark.
struct Scenario {
  std::string model;
  std::string parameters;
  std::string time;
  std::string analysis;
  std::string more;

  [[nodiscard]] std::string text() const;
};

/// A result, read by dotted paths. Nothing there, or the wrong kind of thing, throws a `Mistyped`.
class Answer {
 public:
  explicit Answer(const Scenario& scenario);
  static Answer from_text(const std::string& json);

  /// Whether it is there and not null. Its parent must be there, and its name must be real.
  [[nodiscard]] bool has(const std::string& path) const;
  [[nodiscard]] double number(const std::string& path) const;
  [[nodiscard]] std::vector<double> list(const std::string& path) const;
  [[nodiscard]] std::string text(const std::string& path) const;
  [[nodiscard]] std::string json(const std::string& path = "") const;
  /// Those of an object, with a space between.
  [[nodiscard]] std::string keys(const std::string& path) const;
  /// The codes of the warnings, with a space between.
  [[nodiscard]] std::string warnings() const;
  [[nodiscard]] bool warns(const std::string& code) const;
  /// Whether the messages at a path have these words of the English table.
  [[nodiscard]] bool says(const std::string& words, const std::string& path = "warnings") const;

 private:
  Answer() = default;
  std::shared_ptr<const Json> json_;
};

/// "code: message", or "accepted".
std::string refusal_of(const std::function<void()>& action);
std::string refusal_of(const Scenario& scenario);
std::string with_quotes(std::string text);
std::string number(double value);

/// Within a relative error, with none of doctest's absolute allowance.
inline doctest::Approx near(double value, double relative) {
  return doctest::Approx(value).epsilon(relative).scale(1e-300);
}

/// Checks a list over time against a formula.
void check_curve(const Answer& answer, const std::string& path,
                 const std::function<double(double)>& exact, double relative, double absolute = 0);

#define CHECK_CONTAINS(text, part) \
  CHECK_MESSAGE(std::string(text).find(part) != std::string::npos, std::string(text))

/// Seeded draws for property tests.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : stream_(seed, "dice") {}
  double between(double low, double high) { return low + (high - low) * stream_.uniform(next_++); }
  std::size_t below(std::size_t count) {
    return static_cast<std::size_t>(between(0, static_cast<double>(count)));
  }

 private:
  RandomStream stream_;
  std::uint32_t next_ = 0;
};

inline double logistic(double r, double capacity, double start, double t) {
  return capacity / (1 + (capacity / start - 1) * std::exp(-r * t));
}

/// N' = r N(t - tau) from a constant history of 1, by the method of steps.
double delayed_malthus(double r, double tau, double t);

}  // namespace poplab::test
