// The page as JavaScript sees it: a session and its renderer. Structures cross as JSON text.
#include <emscripten/bind.h>
#include <emscripten/html5.h>

#include "web/bindings/frame_json.hpp"
#include "web/bindings/outcome.hpp"
#include "web/bindings/packet_array.hpp"
#include "web/ui/renderer.hpp"
#include "web/view/description.hpp"
#include "web/view/export/csv.hpp"
#include "web/view/export/picture.hpp"
#include "web/view/json_access.hpp"
#include "web/view/json_record.hpp"
#include "web/view/numbers.hpp"

namespace poplab {
namespace {

using emscripten::val;

const view::Theme& theme_of(bool dark) { return dark ? view::kDarkTheme : view::kLightTheme; }

class App {
 public:
  App(std::string regular, std::string strong)
      : typefaces_{std::move(regular), std::move(strong)} {}

  // The canvas

  /// False if the browser has no WebGL to give.
  bool attach(const std::string& canvas, bool antialias) {
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.alpha = attributes.depth = EM_FALSE;
    attributes.antialias = antialias ? EM_TRUE : EM_FALSE;
    renderer_.reset();
    if (context_ > 0) emscripten_webgl_destroy_context(context_);
    context_ = emscripten_webgl_create_context(canvas.c_str(), &attributes);
    if (context_ <= 0) return false;
    emscripten_webgl_make_context_current(context_);
    renderer_ = std::make_unique<ui::Renderer>(typefaces_);
    return true;
  }

  std::string draw(double width, double height, double pixel_ratio, double seconds, bool dark,
                   bool coarse) {
    requests_ = renderer_->draw(session_, page_, input_,
                                {width, height, pixel_ratio, seconds, dark, coarse});
    return requests_json(requests_);
  }
  [[nodiscard]] std::string controls() const { return controls_json(requests_); }

  /// NaN for a pointer that has left.
  void pointer(double x, double y, bool down, bool touch) {
    input_.add_pointer_event(
        {std::isnan(x) ? std::nullopt : std::optional(view::Position{x, y}), down, touch});
  }
  void wheel(double pixels) { input_.pointer.wheel += pixels; }
  void pinch(double factor) { input_.pointer.pinch *= factor; }
  void key(const std::string& path, const std::string& name) { input_.add_key({path, name}); }
  void reveal(const std::string& path) { input_.focus_to_reveal = path; }
  void close_gallery() { page_.close_gallery(); }
  void set_text_height(double height) { page_.set_text_height(height); }

  // Editing

  val load(const std::string& scenario) {
    return outcome_of([&] {
      session_.load(scenario);
      page_.start_afresh();
      return true;
    });
  }
  void start_anew() { session_.start_anew(); }
  std::string scenario() { return to_text(session_.document().scenario()); }
  std::string shared_scenario() { return session_.shared_scenario(); }
  std::string shared_view() { return to_text(session_.shared_view()); }
  unsigned revision() { return session_.document().revision(); }
  void type(const std::string& path, const std::string& text) { session_.type(path, text); }
  void slide(const std::string& path, double value) { session_.document().set_number(path, value); }
  void choose(const std::string& path, const std::string& choice) { session_.choose(path, choice); }
  void set_moment(double time) { session_.set_moment(time); }
  void end_gesture() { session_.document().end_gesture(); }
  std::string take_dialog() { return session_.take_dialog(); }
  void set_embed(const std::string& name) {
    using view::Embed;
    session_.set_embed(name == "figure" ? Embed::figure
                                        : (name == "controls" ? Embed::controls : Embed::none));
  }

  // Results

  void show_result(const std::string& scenario, const std::string& result, double progress) {
    session_.show_result(scenario, result, progress);
  }
  std::string wanted_orbits() { return session_.wanted_orbits(); }
  void show_orbits(const std::string& request, const val& answer) {
    session_.show_orbits(request, from_array(answer));
  }
  void show_refusal(const std::string& message) { session_.show_refusal(message); }
  void show_fault(const std::string& key, const std::string& name) {
    session_.show_fault(key, {{"name", name}});
  }
  void show_busy() { session_.show_busy(); }
  void show_stopped() { session_.show_stopped(); }
  void add_example(const std::string& name, const std::string& chapter,
                   const std::string& scenario) {
    session_.add_example(name, chapter, scenario);
  }
  void set_example_result(const std::string& name, const std::string& result) {
    session_.set_example_result(name, result);
  }

  // Descriptions

  [[nodiscard]] std::string title() const { return session_.title(); }
  [[nodiscard]] std::string status() const { return view::spoken_status(session_); }
  std::string describe() { return to_text(view::describe_page(session_)); }
  std::string pane(const std::string& name) { return to_text(view::describe_pane(session_, name)); }
  [[nodiscard]] std::string examples() const { return to_text(view::describe_examples(session_)); }
  std::string svg(double width, double height, bool titled, bool dark) {
    if (session_.figure() == nullptr) return "";
    return view::picture_svg(session_, {{width, height}, titled, &theme_of(dark)});
  }
  static std::string csv(App& /*app*/, const std::string& result, bool decimal_comma) {
    return view::result_csv(parse_result(result), decimal_comma);
  }
  static std::string colours(App& /*app*/, bool dark) { return colours_json(theme_of(dark)); }

  // Words

  void set_language(const std::string& tag) { session_.set_language(view::Language::shipped(tag)); }
  [[nodiscard]] std::string language() const { return session_.language().code(); }
  static std::string languages(App& /*app*/) {
    view::Record names;
    for (const std::string& code : view::Language::shipped_codes())
      names.text(code.c_str(), view::Language::shipped(code)("language.name"));
    return to_text(names.take());
  }
  /// `arguments` is a JSON object of texts and numbers.
  [[nodiscard]] std::string phrase(const std::string& key, const std::string& arguments) const {
    const view::Language& language = session_.language();
    const Json given = parse_result(arguments);
    Arguments filled;
    for (const std::string& name : view::keys_at(given, "")) {
      const Json& value = given[name];
      filled.push_back({name, value.is_number() ? view::field_text(number_from(value), language)
                                                : view::text_at(value, "")});
    }
    return language.knows(key) ? language(key, filled) : key;
  }
  [[nodiscard]] std::string explain(const std::string& message) const {
    return session_.language().message(read_fields<ReportedMessage>(parse_result(message)));
  }

 private:
  view::Session session_{view::Language::shipped()};
  ui::Typefaces typefaces_;
  ui::Page page_;
  ui::Input input_;
  ui::Requests requests_;
  EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context_ = 0;
  std::unique_ptr<ui::Renderer> renderer_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(app) {
  emscripten::class_<App>("App")
      .constructor<std::string, std::string>()
      .function("attach", &App::attach)
      .function("draw", &App::draw)
      .function("controls", &App::controls)
      .function("pointer", &App::pointer)
      .function("wheel", &App::wheel)
      .function("pinch", &App::pinch)
      .function("key", &App::key)
      .function("reveal", &App::reveal)
      .function("closeGallery", &App::close_gallery)
      .function("setTextHeight", &App::set_text_height)
      .function("load", &App::load)
      .function("startAnew", &App::start_anew)
      .function("scenario", &App::scenario)
      .function("sharedScenario", &App::shared_scenario)
      .function("sharedView", &App::shared_view)
      .function("revision", &App::revision)
      .function("type", &App::type)
      .function("slide", &App::slide)
      .function("choose", &App::choose)
      .function("setMoment", &App::set_moment)
      .function("endGesture", &App::end_gesture)
      .function("takeDialog", &App::take_dialog)
      .function("setEmbed", &App::set_embed)
      .function("showResult", &App::show_result)
      .function("wantedOrbits", &App::wanted_orbits)
      .function("showOrbits", &App::show_orbits)
      .function("showRefusal", &App::show_refusal)
      .function("showFault", &App::show_fault)
      .function("showBusy", &App::show_busy)
      .function("showStopped", &App::show_stopped)
      .function("addExample", &App::add_example)
      .function("setExampleResult", &App::set_example_result)
      .function("title", &App::title)
      .function("status", &App::status)
      .function("describe", &App::describe)
      .function("pane", &App::pane)
      .function("examples", &App::examples)
      .function("svg", &App::svg)
      .function("csv", &App::csv)
      .function("colours", &App::colours)
      .function("setLanguage", &App::set_language)
      .function("language", &App::language)
      .function("languages", &App::languages)
      .function("phrase", &App::phrase)
      .function("explain", &App::explain);
}

}  // namespace poplab
