#include "web/view/export/figure_text.hpp"

#include <algorithm>

#include "core/messages/spelling.hpp"
#include "web/view/analyses/fit/fit_table.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostRows = 26;
constexpr std::size_t kMostColumns = 16;
constexpr std::size_t kMostTables = 8;

using Kind = Layer::Kind;

std::string axis_text(const Axis& axis, double value, const Language& language, int digits) {
  const auto names = static_cast<double>(axis.categories.size());
  if (names > 0 && !std::isnan(value))
    return axis.categories[static_cast<std::size_t>(std::clamp(std::round(value), 1.0, names)) - 1];
  return axis.is_time ? time_text(value, language, digits + 2)
                      : quantity_text(value, language, digits);
}

std::vector<const Layer*> visible_layers(Session& session, const Figure& panel) {
  const Viewport& viewport = session.viewport_of(panel);
  std::vector<const Layer*> layers;
  for (const Layer& layer : panel.layers) {
    if (viewport.shows(layer)) layers.push_back(&layer);
  }
  return layers;
}

/// Where a layer's values stand along the x axis: the middles, for cells.
std::vector<double> places_of(const Layer& layer) {
  if (layer.kind != Kind::histogram && layer.kind != Kind::heat_map) return layer.x;
  std::vector<double> middles;
  for (std::size_t i = 1; i < layer.x.size(); ++i)
    middles.push_back((layer.x[i - 1] + layer.x[i]) / 2);
  return middles;
}

std::string cell_text(const Layer& layer, std::size_t i, const Axis& axis, const Language& say) {
  const auto text = [&](const std::vector<double>& values) {
    return axis_text(axis, i < values.size() ? values[i] : kNoValue, say, 4);
  };
  if (layer.kind == Kind::band)
    return say("figure.range", {{"lower", text(layer.y)}, {"upper", text(layer.upper)}});
  if (layer.kind != Kind::heat_map) return text(layer.y);
  const std::span column =
      std::span(layer.cells).subspan(i * (layer.y.size() - 1), layer.y.size() - 1);
  const auto densest =
      static_cast<std::size_t>(std::max_element(column.begin(), column.end()) - column.begin());
  return say("picture.densest",
             {{"value", axis_text(axis, (layer.y[densest] + layer.y[densest + 1]) / 2, say, 4)}});
}

/// Every so many rows, in a step that ends on the last where one does, so that times stay round.
std::size_t row_step(std::size_t count) {
  if (count <= kMostRows) return 1;
  const std::size_t least = (count - 2) / (kMostRows - 1) + 1;
  for (const std::size_t parts : {20, 25, 16, 10}) {
    if ((count - 1) % parts == 0) return (count - 1) / parts;
  }
  return least;
}

/// The first, the last, and those at the multiples of a round step, if nearly all of them are
/// there.
std::vector<std::size_t> shown_rows(const std::vector<double>& places) {
  const std::size_t last = places.size() - 1;
  const double length = places[last] - places[0];
  std::vector<std::size_t> rows;
  if (places.size() > kMostRows && length > 0 && std::isfinite(length) &&
      std::is_sorted(places.begin(), places.end())) {
    const double step = table_step(length);
    for (std::size_t i = 0; i <= last; ++i) {
      if (i == 0 || i == last || is_multiple(places[i], step)) rows.push_back(i);
    }
    if (static_cast<double>(rows.size()) >= 0.9 * length / step && rows.size() <= kMostRows + 1)
      return rows;
    rows.clear();
  }
  const std::size_t stride = row_step(places.size());
  for (std::size_t next = 0; next < last + stride; next += stride)
    rows.push_back(std::min(next, last));
  return rows;
}

ValueTable table_of(const Figure& panel, const std::vector<const Layer*>& layers,
                    const Language& say) {
  const std::vector<double> places = places_of(*layers[0]);
  ValueTable table = {panel.y.title, {panel.x.title}, {}};
  for (const Layer* layer : layers)
    table.headings.push_back(layer->label.empty() ? panel.y.title : layer->label);
  for (const std::size_t i : shown_rows(places)) {
    std::vector<std::string>& row =
        table.rows.emplace_back(1, axis_text(panel.x, places[i], say, 4));
    for (const Layer* layer : layers) row.push_back(cell_text(*layer, i, panel.y, say));
  }
  if (table.rows.size() < places.size()) {
    table.caption = say("picture.some-rows", {{"title", panel.y.title},
                                              {"shown", static_cast<double>(table.rows.size())},
                                              {"count", static_cast<double>(places.size())}});
  }
  return table;
}

/// The layers to list. Of several with one label, as the nested bands of a fuzzy value are, only
/// those that the readout gives, or else the first.
std::vector<const Layer*> tabulated_layers(Session& session, const Figure& panel) {
  const std::vector<const Layer*> visible = visible_layers(session, panel);
  std::vector<const Layer*> layers;
  for (const Layer* layer : visible) {
    const bool has_values = layer->kind == Kind::line || layer->kind == Kind::points ||
                            layer->kind == Kind::cloud || layer->kind == Kind::band ||
                            layer->kind == Kind::histogram ||
                            (layer->kind == Kind::heat_map && layer->y.size() > 1);
    const bool is_spoken_for = std::any_of(visible.begin(), visible.end(), [&](const Layer* other) {
      return other->label == layer->label && (other->in_readout || other < layer);
    });
    if (has_values && !places_of(*layer).empty() && (layer->in_readout || !is_spoken_for))
      layers.push_back(layer);
  }
  return layers;
}

}  // namespace

std::string panel_sentence(Session& session, const Figure& panel) {
  const Language& say = session.language();
  const Viewport& viewport = session.viewport_of(panel);
  std::vector<std::string> labels;
  for (const Layer* layer : legend_of(panel)) {
    if (viewport.shows(*layer)) labels.push_back(layer->label);
  }
  return say(labels.empty() ? "picture.axes" : "picture.axes-and-layers",
             {{"x", panel.x.title},
              {"y", panel.y.title},
              {"x_from", axis_text(panel.x, viewport.x().value_at(0), say, 3)},
              {"x_to", axis_text(panel.x, viewport.x().value_at(1), say, 3)},
              {"y_from", axis_text(panel.y, viewport.y().value_at(0), say, 3)},
              {"y_to", axis_text(panel.y, viewport.y().value_at(1), say, 3)},
              {"layers", join(labels, "; ")}});
}

std::string figure_sentence(Session& session) {
  std::vector<std::string> sentences;
  for (const Figure* panel : session.figure()->panels())
    sentences.push_back(panel_sentence(session, *panel));
  return join(sentences, " ");
}

std::vector<ValueTable> value_tables(Session& session) {
  std::vector<ValueTable> tables;
  if (session.figure() == nullptr) return tables;
  const Estimates& estimates = session.document().estimates();
  if (estimates && session.chosen_figure() == session.report().figures.data() &&
      !has(session.document().scenario(), "sweep"))
    tables = fit_tables(estimates.result(), session.figure()->x.title, session.language());
  if (!tables.empty() && !estimates.result().fitted.empty()) return tables;
  for (const Figure* panel : session.figure()->panels()) {
    std::vector<std::vector<const Layer*>> groups;
    for (const Layer* layer : tabulated_layers(session, *panel)) {
      const auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& members) {
        return members.size() < kMostColumns && places_of(*members[0]) == places_of(*layer);
      });
      if (group != groups.end()) {
        group->push_back(layer);
      } else if (groups.size() < kMostTables) {
        groups.push_back({layer});
      }
    }
    for (const auto& group : groups) tables.push_back(table_of(*panel, group, session.language()));
  }
  return tables;
}

}  // namespace poplab::view
