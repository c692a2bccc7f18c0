#include "core/analyses/fit/least_squares.hpp"

#include <algorithm>

#include "core/analyses/fit/adequacy.hpp"
#include "core/analyses/fit/quantiles.hpp"
#include "core/analyses/fit/search.hpp"
#include "core/analyses/fit/sensitivities.hpp"
#include "core/analyses/fit/sizes.hpp"
#include "core/analyses/fit/starts.hpp"
#include "core/messages/spelling.hpp"
#include "core/numerics/svd.hpp"
#include "core/simulate/error_growth.hpp"
#include "core/simulate/observer.hpp"

namespace poplab {
namespace {

/// A direction of the scaled Jacobian is flat if its singular value is this share of the greatest.
constexpr double kFlat = 1e-8;

/// (J'J)^-1, through the singular values of J with its columns scaled to length 1.
class Covariance {
 public:
  Covariance(const FitProblem& problem, Matrix jacobian)
      : lengths_(at_data(jacobian, problem.data.t.size())),
        svd_(jacobian),
        // The exact derivatives of a formula still resolve directions that count as flat.
        resolved_(problem.model().variables.empty() ? 1e-13 : kFlat) {}

  [[nodiscard]] bool is_flat(std::size_t unknown) const {
    for (std::size_t k = 0; k < lengths_.size(); ++k) {
      if (is_below(k, kFlat) && std::abs(svd_.right[k][unknown]) > 1e-4) return true;
    }
    return false;
  }

  /// sqrt(g C g') for unit variance; NaN if g leans on a direction that the data do not see.
  [[nodiscard]] double spread(Vector gradient) const {
    for (std::size_t j = 0; j < gradient.size(); ++j) {
      if (gradient[j] != 0) gradient[j] /= lengths_[j];
    }
    if (!all_finite(gradient)) return kNoValue;
    Vector parts;
    for (std::size_t k = 0; k < lengths_.size(); ++k) {
      const double part = dot(gradient, svd_.right[k]);
      if (!is_below(k, resolved_)) {
        parts.push_back(part / svd_.values[k]);
      } else if (std::abs(part) > 1e-4 * length_of(gradient) + 1e-9) {
        return kNoValue;
      }
    }
    return length_of(parts);
  }

 private:
  static Vector at_data(Matrix& jacobian, std::size_t count) {
    for (Vector& column : jacobian) {
      column.resize(count);
      if (!all_finite(column)) column.assign(count, 0);
    }
    return normalise_columns(jacobian);
  }

  [[nodiscard]] bool is_below(std::size_t k, double share) const {
    return svd_.values[k] <= share * svd_.values[0];
  }

  Vector lengths_;
  Svd svd_;
  double resolved_;
};

[[noreturn]] void refuse_unfitted(const FitProblem& problem) {
  const Model& model = problem.model();
  const Data& data = problem.data;
  const auto simulator = make_simulator(model, {1e-6});
  simulator->limit_steps(100'000);
  const Trajectory& trajectory = simulator->solve(with_guesses(problem, draw_starts(problem, 1)[0]),
                                                  {problem.base.start, data.t.back()});
  refuse_if_impossible(model, trajectory);
  const Vector values = Observer(model, problem.base.quantity).sample(trajectory, data.t);
  Arguments where = {{"path", "model"}, {"name", model.quantity_names()[problem.base.quantity]}};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isfinite(values[i]) && (values[i] > 0 || !problem.has_relative_errors)) continue;
    where.push_back({"t", data.t[i]});
    if (std::isfinite(values[i])) throw Refusal("not-converged.not-positive", where);
    throw Refusal("not-converged.no-value", where);
  }
  throw Refusal("not-converged.costly", where);
}

Warnings unidentified(const FitProblem& problem, const Minimum& best, const Covariance& covariance,
                      const LeastSquaresFit& fit) {
  Warnings warnings;
  const bool has_spare_data = problem.data.t.size() > problem.unknowns.size();
  std::vector<std::string> flat;
  for (std::size_t j = 0; j < problem.unknowns.size(); ++j) {
    const Argument name = {"name", problem.name_of(problem.unknowns[j])};
    const double estimate = best.point[problem.unknowns[j].parameter];
    if (covariance.is_flat(j)) {
      flat.push_back(problem.name_of(problem.unknowns[j]));
    } else if (fits_as_well_at_tenfold(problem, best, j)) {
      const bool has_run_away = std::abs(estimate) > problem.unknowns[j].size;
      warnings.push_back(has_run_away ? Message{"not-identified.unbounded", {name}}
                                      : Message{"not-identified.vanishing", {name}});
    } else if (has_spare_data && !(fit.precision.standard_errors[j] <= std::abs(estimate))) {
      warnings.push_back({"not-identified.imprecise", {name}});
    }
  }
  if (!flat.empty()) warnings.push_back({"not-identified.flat", {{"name", join(flat)}}});
  return warnings;
}

/// `deviation` is that of one observation, and `quantile` turns a standard error into a margin.
void add_precision(const FitProblem& problem, const Covariance& covariance, double deviation,
                   double quantile, LeastSquaresFit& fit) {
  for (std::size_t j = 0; j < problem.unknowns.size(); ++j) {
    Vector alone(problem.unknowns.size());
    alone[j] = 1;
    double error = deviation * covariance.spread(alone);
    if (covariance.is_flat(j)) error = kNoValue;
    const double estimate = fit.parameters[problem.unknowns[j].parameter];
    fit.precision.standard_errors.push_back(error);
    fit.precision.intervals.push_back({estimate - quantile * error, estimate + quantile * error});
  }
}

void add_band(const FitProblem& problem, const Sensitivities& curve, const Covariance& covariance,
              double margin, LeastSquaresFit& fit) {
  Vector gradient(problem.unknowns.size());
  for (std::size_t i = problem.data.t.size(); i < curve.values.size(); ++i) {
    for (std::size_t j = 0; j < gradient.size(); ++j) gradient[j] = curve.derivatives[j][i];
    const double reach = margin * std::hypot(1.0, covariance.spread(gradient));
    const double value = curve.values[i];
    if (!problem.has_relative_errors) {
      fit.curve.band.push_back({value - reach, value + reach});
    } else if (value > 0) {
      fit.curve.band.push_back({value * std::exp(-reach), value * std::exp(reach)});
    } else {
      fit.curve.band.push_back({kNoValue, kNoValue});
    }
  }
}

void warn_of_gaps(const FitProblem& problem, LeastSquaresFit& fit) {
  const Vector& values = fit.curve.forecast;
  const auto gap =
      std::find_if(values.begin(), values.end(), [](double y) { return std::isnan(y); });
  if (gap == values.end() || !fit.warnings.empty()) return;
  fit.warnings.push_back({"undefined.helper",
                          {{"name", problem.model().quantity_names()[problem.base.quantity]},
                           {"t", problem.base.times[gap - values.begin()]}}});
}

/// A regular orbit answers a change of an unknown at most in proportion to the steps taken, as its
/// phase drifts. One that answers far more has narrow valleys past counting.
bool has_countless_valleys(const FitProblem& problem, const Sensitivities& curve) {
  constexpr double regular_response = 20;  // for each step; a cycle's sharp peaks reach about 5
  if (!problem.model().is_discrete()) return false;
  const double steps = problem.data.t.back() - problem.base.start + 1;
  const double scale = problem.has_relative_errors ? 1 : problem.value_scale();
  for (std::size_t j = 0; j < problem.unknowns.size(); ++j) {
    const double estimate = curve.parameters[problem.unknowns[j].parameter];
    for (std::size_t i = 0; i < problem.data.t.size(); ++i) {
      if (std::abs(estimate * curve.derivatives[j][i]) > regular_response * steps * scale)
        return true;
    }
  }
  return false;
}

/// The likeliest cause of trouble comes first. The data are blamed only if the fit is good.
void judge(const FitProblem& problem, const Minimum& best, const Covariance& covariance,
           const Adequacy& adequacy, LeastSquaresFit& fit) {
  Warnings troubles = unidentified(problem, best, covariance, fit);
  if (adequacy.is_poor() && !problem.unknowns.empty()) {
    std::vector<std::string> names;
    for (const Message& trouble : troubles) names.push_back(format_argument(trouble.arguments[0]));
    troubles = {
        {"poor-fit", {{"percent", std::min(100.0, std::round(100 * adequacy.unexplained))}}}};
    if (!names.empty()) troubles.push_back({"not-identified.poor", {{"name", join(names)}}});
  }
  if (!best.has_converged) troubles.push_back({"not-converged"});
  if (const auto origin = far_origin_warning(problem, best.point, !troubles.empty()))
    troubles.insert(troubles.begin(), *origin);
  TimeSpan span = problem.base.span();
  span.end = std::max(span.end, problem.data.t.back());
  for (const Warnings& more :
       {troubles, sensitivity_warnings(problem.model(), span, {&best.point, 1})})
    fit.warnings.insert(fit.warnings.end(), more.begin(), more.end());
}

}  // namespace

LeastSquaresFit fit_least_squares(FitProblem problem) {
  const Data& data = problem.data;
  const auto count = static_cast<double>(data.t.size());
  const auto unknowns = static_cast<double>(problem.unknowns.size());
  if (count < std::max(unknowns, 1.0)) {
    throw Refusal("too-few-data", {{"path", "data"}, {"count", count}, {"unknowns", unknowns}});
  }
  if (problem.has_relative_errors) require_positive(data, "not-positive.relative");
  problem = with_sizes(std::move(problem));
  const Minimum best = lowest_minimum(problem);
  if (std::isinf(best.cost)) refuse_unfitted(problem);

  const Sensitivities curve = sensitivities_at(problem, best.point);
  const auto first_forecast = curve.values.begin() + static_cast<std::ptrdiff_t>(data.t.size());
  LeastSquaresFit fit;
  fit.parameters = curve.parameters;
  fit.curve = {{curve.values.begin(), first_forecast}, {first_forecast, curve.values.end()}, {}};
  fit.warnings = curve.warnings;
  warn_of_gaps(problem, fit);

  Vector residuals = fit.curve.fitted;
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    residuals[i] = problem.has_relative_errors ? std::log(residuals[i] / data.values[i])
                                               : residuals[i] - data.values[i];
  }
  const double distance = length_of(residuals);
  fit.rss = distance * distance;
  if (distance > 0) {
    // The variance of the errors is one more unknown.
    fit.aicc =
        count * (2 * std::log(distance) - std::log(count)) + aicc_penalty(unknowns + 1, count);
  }

  const Covariance covariance(problem, curve.derivatives);
  if (count > unknowns) {
    const double deviation = distance / std::sqrt(count - unknowns);
    const double quantile = student_margin(problem.level, data.t.size() - problem.unknowns.size());
    add_precision(problem, covariance, deviation, quantile, fit);
    add_band(problem, curve, covariance, quantile * deviation, fit);
  } else {
    add_precision(problem, covariance, kNoValue, kNoValue, fit);
    fit.warnings.push_back({"no-spare-data", {{"count", count}}});
  }
  judge(problem, best, covariance, adequacy_of(problem, residuals), fit);
  if (has_countless_valleys(problem, curve)) fit.warnings.push_back({"sensitive.fit"});
  return fit;
}

}  // namespace poplab
