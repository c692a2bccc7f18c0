// The side panel, and the parts that it is put together from.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "web/view/controls/builders.hpp"

namespace poplab::view {

/// Everything in the side panel: the model, its parameters, the question, the comparison and the
/// time.
std::vector<Section> describe_controls(const ControlBuilder& build, const Model* model);

/// One row for each parameter. `model` is the last one that could be read.
std::vector<Row> parameter_rows(const ControlBuilder& build, const Model* model);

Section data_section(const ControlBuilder& build);
Section compare_section(const ControlBuilder& build, const Model* model);

/// Itô or Stratonovich, where the model has noise and Compare does not set the two side by side.
void add_calculus_choice(const ControlBuilder& build, const Model* model,
                         std::vector<Control>& controls);
/// The seed, the step, the paths to draw and the level of their band.
void add_path_options(const ControlBuilder& build, const Model* model,
                      std::vector<Control>& controls);
/// Turns a parameter's usual row into that of a fit: fixed at a value, or estimated. Nothing for a
/// parameter that plays no part in the fit.
std::optional<Row> as_fit_row(Row row, const Parameter& parameter, const Model* model,
                              const ControlBuilder& build);

/// "Use this fit", once there is one.
std::optional<Section> use_fit_section(const ControlBuilder& build);

/// What follows the main slider in the row of a fuzzy parameter.
void add_fuzzy_controls(const ControlBuilder& build, const std::string& path, const Json& value,
                        Range slider, Row& row);

}  // namespace poplab::view
