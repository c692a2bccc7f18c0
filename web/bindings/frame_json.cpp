#include "web/bindings/frame_json.hpp"

#include <nlohmann/json.hpp>

#include "web/view/export/svg_painter.hpp"
#include "web/view/json_record.hpp"

namespace poplab {
namespace {

using view::Record;

Record describe(const view::Box& box) {
  Record record;
  record.number("x", box.x)
      .number("y", box.y)
      .number("width", box.width)
      .number("height", box.height);
  return record;
}

Json describe(const ui::Stop& stop) {
  constexpr std::array<const char*, 6> roles = {"field",  "button", "slider",
                                                "figure", "region", "pane"};
  const view::Control& control = stop.control;
  Record record;
  record.text("role", roles[static_cast<std::size_t>(stop.role)])
      .text("path", control.path)
      .text("name", stop.name)
      .put("box", describe(stop.box).take())
      .put("clip", describe(stop.clip).take());
  if (stop.role == ui::Stop::Role::button) {
    if (stop.is_pressed) record.flag("pressed", *stop.is_pressed);
    return record.flag("enabled", stop.is_enabled).take();
  }
  record.text("text", control.text)
      .text("placeholder", control.placeholder)
      .text("formula", control.formula)
      .flag("multiline", control.kind == view::Control::Kind::text)
      .flag("faulty", control.is_faulty);
  if (control.slider) {
    record.number("value", control.value)
        .number("min", control.slider->lower)
        .number("max", control.slider->upper);
  }
  if (stop.fault) {
    record.put("fault", Record()
                            .number("line", stop.fault->line)
                            .number("column", stop.fault->column)
                            .number("length", stop.fault->length)
                            .take());
  }
  return record.take();
}

}  // namespace

std::string requests_json(const ui::Requests& requests) {
  Record record;
  record.text("cursor", requests.cursor)
      .text("hint", requests.hint)
      .flag("anotherFrame", requests.another_frame)
      .flag("stop", requests.stop)
      .flag("switchTheme", requests.switch_theme)
      .texts("thumbnails", requests.thumbnails)
      .text("example", requests.example)
      .number("height", requests.height)
      .list("stops");
  for (const ui::Stop& stop : requests.stops) record.add("stops", describe(stop));
  return to_text(record.take());
}

std::string controls_json(const ui::Requests& requests) {
  Json list = Json::array();
  for (const ui::PlacedControl& control : requests.controls)
    list.push_back(describe(control.box).text("path", control.path).take());
  return to_text(list);
}

std::string colours_json(const view::Theme& theme) {
  const std::initializer_list<std::pair<const char*, view::Colour>> colours = {
      {"page", theme.page},
      {"surface", theme.surface},
      {"sunken", theme.sunken},
      {"border", theme.border},
      {"text", theme.text},
      {"muted", theme.muted},
      {"accent", theme.accent},
      {"accent-wash", theme.accent_wash},
      {"on-accent", theme.on_accent},
      {"error", theme.error},
      {"error-wash", theme.error_wash},
      {"warning", theme.warning},
      {"warning-wash", theme.warning_wash}};
  Record record;
  for (const auto& [name, colour] : colours) record.text(name, view::hex_code(colour));
  return to_text(record.take());
}

}  // namespace poplab
