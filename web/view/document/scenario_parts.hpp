// What the page reads from a scenario. None of it assumes that the scenario is valid.
#pragma once

#include <optional>
#include <string>

#include "core/model/model.hpp"
#include "core/numerics/range.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {

bool is_built_in(const Json& scenario);
/// The equations that the page shows: a built-in's text, or what was typed.
std::string shown_model_text(const Json& scenario);
/// Nothing while the text has a fault.
std::optional<Model> try_parse_model(const Json& scenario);
/// The model, with the parameters of those that it is compared with added to its own.
std::optional<Model> with_compared_parameters(const Json& scenario);
/// False for a plain formula without `t`.
bool changes_over_time(const Model& model);

/// The key under which the scenario holds a parameter: it may say `τ` for `tau`.
std::string parameter_key(const Json& scenario, const std::string& name);
/// The path to that key, and the value there.
std::string parameter_path(const Json& scenario, const std::string& name);
const Json& parameter_named(const Json& scenario, const std::string& name);

/// The path of a control, taken apart: `parameters.tau.points.0` is the part `points.0` of `tau`.
struct ParameterPart {
  std::string name;
  std::string part;
};
/// Nothing for a control that is not a parameter's.
std::optional<ParameterPart> parameter_part(const std::string& path);

/// `time.start`, or what it defaults to.
double start_of(const Json& scenario);
/// Whether it has `time.end` or `time.at`.
bool has_times(const Json& scenario);
/// From the first to the last time of the data; `Range::empty()` if there are none.
Range data_span(const Json& scenario);

/// Empty unless the analysis is a fit.
std::string fit_method_of(const Json& scenario);

}  // namespace poplab::view
