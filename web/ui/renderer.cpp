#include "web/ui/renderer.hpp"

#include <imgui_impl_opengl3.h>

namespace poplab::ui {

Renderer::Renderer(Typefaces typefaces) : canvas_(std::move(typefaces)) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {0, 0};
  style.WindowBorderSize = 0;
  style.AntiAliasedLinesUseTex = false;
  style.CircleTessellationMaxError = 0.1F;
  ImGui_ImplOpenGL3_Init("#version 100");
}

Renderer::~Renderer() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

Requests Renderer::draw(view::Session& session, Page& page, Input& input, const Screen& screen) {
  Pointer& pointer = input.pointer;
  const bool was_down = pointer.is_down;
  // Until its window has been drawn once, ImGui would take a press for one on nothing.
  if (!std::exchange(is_new_, false)) input.take_pointer_event();
  canvas_.set_pixel_ratio(screen.pixel_ratio);
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = canvas_.to_device({screen.width, screen.height});
  io.DisplaySize = {std::round(io.DisplaySize.x), std::round(io.DisplaySize.y)};
  io.DeltaTime = static_cast<float>(std::max(screen.seconds - last_seconds_, 1e-4));
  io.MousePos =
      pointer.position ? canvas_.to_device(*pointer.position) : ImVec2(-FLT_MAX, -FLT_MAX);
  io.MouseDown[0] = pointer.is_down;
  io.MouseDoubleClickMaxDist = canvas_.to_device({pointer.is_touch ? 24.0 : 6.0, 0}).x;
  last_seconds_ = screen.seconds;

  ImGui_ImplOpenGL3_NewFrame();
  ImGui::NewFrame();
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(io.DisplaySize);
  ImGui::Begin("page", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                   ImGuiWindowFlags_NoNav);
  const unsigned revision = session.document().revision();
  Frame frame{canvas_,
              session,
              screen.is_dark ? view::kDarkTheme : view::kLightTheme,
              session.language(),
              pointer,
              screen.seconds,
              screen.width < kNarrowWidth ||
                  (screen.height < kShortHeight && session.embed() == view::Embed::none),
              screen.width < kNarrowWidth || screen.has_coarse_pointer,
              input.take_key(),
              std::exchange(input.focus_to_reveal, {})};
  page.draw(frame, {0, 0, screen.width, screen.height});
  ImGui::End();
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());

  if ((was_down && !pointer.is_down) || frame.key.name == "Blur") session.document().end_gesture();
  // What was drawn before the figure, such as its tools, has yet to see a zoom.
  frame.requests.another_frame |= pointer.wheel != 0 || pointer.pinch != 1;
  pointer.wheel = 0;
  pointer.pinch = 1;
  frame.requests.another_frame |=
      input.has_more() || !frame.key.name.empty() || session.document().revision() != revision;
  return std::move(frame.requests);
}

}  // namespace poplab::ui
