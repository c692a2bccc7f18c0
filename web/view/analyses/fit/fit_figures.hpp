#pragma once

#include "web/view/results/reporter.hpp"

namespace poplab::view {

/// The data, the fitted curve and its band, under this label.
Figure fit_figure(const Reporter& r, const std::string& band_label);
/// Data less fit, or per cent of the fit.
Figure residual_figure(const Reporter& r, bool relative);
/// Parallel to the data in order of time; NaN where the fit has no value.
std::vector<double> residuals_of(const Reporter& r, bool relative);

Figure region_figure(const Reporter& r);
Figure growth_function_figure(const Reporter& r);
Figure regression_figure(const Reporter& r);
Figure one_step_figure(const Reporter& r);
Figure score_figure(const Reporter& r);

}  // namespace poplab::view
