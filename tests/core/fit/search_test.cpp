#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

Answer fit_to(const std::string& model, const std::string& known, const std::vector<double>& times,
              const std::vector<double>& values, const std::string& options = "") {
  const auto listed = [](const std::vector<double>& numbers) {
    std::string text;
    for (const double each : numbers) text += (text.empty() ? "[" : ", ") + number(each);
    return text + "]";
  };
  return Answer({model, known, "", "`type`: `fit`" + options,
                 "`data`: {`t`: " + listed(times) + ", `values`: " + listed(values) + "}"});
}

std::vector<double> spaced(double first, double step, std::size_t count) {
  std::vector<double> times(count);
  for (std::size_t k = 0; k < count; ++k) times[k] = first + step * static_cast<double>(k);
  return times;
}

TEST_CASE("a chaotic map is followed to its last datum, and the fit is not trusted") {
  for (const double r : {2.4, 2.8, 3.0, 3.2}) {
    CAPTURE(r);
    Dice dice(1);
    std::vector<double> counts;
    double rss_at_truth = 0;
    for (double size = 30; counts.size() < 30; size *= std::exp(r * (1 - size / 100))) {
      const double error = dice.between(-0.03, 0.03) * size;
      counts.push_back(size + error);
      rss_at_truth += error * error;
    }
    const Answer fit = fit_to("N[t+1] = N*exp(r*(1 - N/K))", "", spaced(0, 1, 30), counts);
    CHECK(fit.number("rss") <= rss_at_truth);
    // The Lyapunov exponents are -0.31, 0.23, 0.39 and, in a periodic window, -0.08.
    CHECK((fit.warnings().find("sensitive") != std::string::npos) == (r == 2.8 || r == 3.0));
  }
}

TEST_CASE("few counts over many cycles") {
  // The prey of x' = x - x y/10, y' = 0.075 x y - 1.5 y, by small steps that keep its invariant.
  std::vector<double> counts;
  double x = 10;
  double y = 5;
  for (int step = 0; step <= 30'000; ++step) {
    if (step % 1500 == 0) counts.push_back(x);
    x *= std::exp(0.0005 * (1 - y / 10));
    y *= std::exp(0.001 * (0.075 * x - 1.5));
    x *= std::exp(0.0005 * (1 - y / 10));
  }
  const Answer answer =
      fit_to("x' = a*x - b*x*y; y' = c*x*y - d*y", "`b`: 0.1", spaced(0, 1.5, 21), counts);
  CHECK(answer.number("parameters.a") == near(1, 1e-4));
  CHECK(answer.number("parameters.d") == near(1.5, 1e-4));
  CHECK(answer.warnings().empty());
}

TEST_CASE("a few cases in a huge population") {
  std::vector<double> cases = spaced(0, 2, 5);
  for (double& value : cases) value = std::exp(0.4 * value);
  const Answer answer =
      fit_to("S' = -b*S*I/N; I' = b*S*I/N - 0.2*I", "`N`: 1e9, `S0`: 1e9, `I0`: 1", spaced(0, 2, 5),
             cases, ", `variable`: `I`");
  CHECK(answer.number("parameters.b") == near(0.6, 1e-6));
}

TEST_CASE("a first reading just below 0 does not make every start negative") {
  std::vector<double> values = spaced(0, 1, 16);
  for (double& value : values) value = logistic(0.9, 100, 0.5, value);
  values[0] = -0.5;
  CHECK(fit_to("N' = r*N*(1 - N/K)", "", spaced(0, 1, 16), values).number("parameters.r") ==
        near(0.9, 0.01));
}

TEST_CASE("a poor fit says that the search may have failed, and a noisy one does not") {
  const std::vector<double> times = spaced(0, 1, 24);
  std::vector<double> values = times;
  for (double& value : values) value = 50 + 30 * std::sin(value / 2);
  const Answer wave = fit_to("logistic", "", times, values);
  CHECK(wave.text("warnings.0.code") == "poor-fit");
  CHECK_CONTAINS(wave.text("warnings.0.message"), "The search may have failed");
  CHECK_FALSE(wave.says("The data do not determine"));
  for (std::size_t k = 0; k < times.size(); ++k) values[k] = k % 2 == 0 ? 90 : 110;
  CHECK_CONTAINS(fit_to("logistic", "", times, values).warnings(), "poor-fit");
  Dice dice(3);
  for (std::size_t k = 0; k < times.size(); ++k)
    values[k] = logistic(0.4, 100, 5, times[k]) + dice.between(-15, 15);
  CHECK_FALSE(fit_to("logistic", "", times, values).warns("poor-fit"));
}

TEST_CASE("a formula of calendar years points to the origin of time") {
  const std::vector<double> years = spaced(1990, 5, 7);
  const std::vector<double> values = {100, 111, 121, 136, 149, 166, 181};
  for (const std::string model : {"y = a*exp(b*t)", "y = a*b^t"}) {
    const Answer answer = fit_to(model, "", years, values);
    CHECK(answer.text("warnings.0.code") == "time-origin");
    CHECK_CONTAINS(answer.text("warnings.0.message"), "(t - 1990)");
  }
  CHECK(fit_to("y = a*exp(b*(t - 1990))", "", years, values).warnings().empty());
  CHECK(fit_to("y = a*exp(b*t)", "", spaced(0, 5, 7), values).warnings().empty());
}

}  // namespace
}  // namespace poplab::test
