#pragma once

#include "web/view/analyses/fit/fit_report.hpp"

namespace poplab::view {

/// The data, the fitted curve and its band, under this label.
Figure fit_figure(const FitReporter& r, const std::string& band_label);
/// Data less fit, or per cent of the fit.
Figure residual_figure(const FitReporter& r, bool relative);
/// Parallel to the data in order of time; NaN where the fit has no value.
std::vector<double> residuals_of(const FitReporter& r, bool relative);

Figure region_figure(const FitReporter& r);
Figure growth_function_figure(const FitReporter& r);
Figure regression_figure(const FitReporter& r);
Figure one_step_figure(const FitReporter& r);
Figure score_figure(const FitReporter& r);

}  // namespace poplab::view
