#include "shell/cli/exports.hpp"

#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/scenario/jobs/orbit_request.hpp"
#include "shell/cli/cairo_picture.hpp"
#include "web/view/export/csv.hpp"
#include "web/view/export/latex_document.hpp"

namespace poplab {
namespace {

namespace fs = std::filesystem;

std::string extension_of(const std::string& file) {
  std::string extension = fs::path(file).extension().string();
  for (char& letter : extension)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return extension;
}

void check_destination(const std::string& file, const std::vector<std::string>& taken) {
  std::error_code ignored;
  if (fs::is_directory(file, ignored) ||
      !fs::is_directory(fs::absolute(file).parent_path(), ignored))
    throw Refusal("unwritable-file", {{"file", file}});
  for (const std::string& other : taken) {
    if (file == other || fs::equivalent(file, other, ignored))
      throw Refusal("would-overwrite", {{"file", file}});
  }
}

void write_file(const std::string& file, const std::string& bytes) {
  std::ofstream stream(file, std::ios::binary);
  stream << bytes << std::flush;
  if (!stream) throw Refusal("unwritable-file", {{"file", file}});
}

std::string picture_file(view::Session& session, const Exports& exports) {
  const view::PictureOptions options = {
      {static_cast<double>(exports.size[0]), static_cast<double>(exports.size[1])}};
  const std::string extension = extension_of(exports.figure);
  if (extension == ".svg") return view::picture_svg(session, options);
  return extension == ".png" ? picture_png(session, options) : picture_pdf(session, options);
}

/// What is made from the page's view of the result.
void write_view(const Exports& exports, const std::string& scenario, const std::string& result) {
  view::Session session(view::Language::shipped(exports.language));
  session.load(scenario);
  session.show_result(scenario, result, 1);
  if (session.figure() == nullptr && !exports.figure.empty()) throw Refusal("no-figure");
  if (!exports.show.empty()) {
    const std::vector<std::string> known = names_of(session.report().figures);
    if (std::count(known.begin(), known.end(), exports.show) == 0) {
      throw Refusal("unknown-choice",
                    {{"path", "--show"}, {"value", exports.show}, {"known", join(known)}});
    }
    session.choose_figure(exports.show);
  }
  if (const std::string request = session.wanted_orbits(); !request.empty())
    session.show_orbits(request, answer_orbit_request(request));
  if (!exports.figure.empty()) write_file(exports.figure, picture_file(session, exports));
  if (!exports.latex.empty()) {
    write_file(exports.latex, view::working_latex(session.working()) + "\n" +
                                  view::tables_latex(view::value_tables(session)));
  }
  for (const std::string& warning : session.report().warnings) std::cerr << warning << '\n';
}

}  // namespace

void Exports::check(const std::vector<std::string>& inputs) const {
  std::vector<std::string> taken = inputs;
  if (!figure.empty()) {
    const std::string extension = extension_of(figure);
    if (extension != ".svg" && extension != ".png" && extension != ".pdf")
      throw Refusal("picture-format", {{"file", figure}});
    if (extension != ".svg" && !has_cairo())
      throw Refusal("picture-format.no-png", {{"file", figure}});
    check_destination(figure, taken);
    taken.push_back(figure);
  }
  if (!latex.empty()) {
    check_destination(latex, taken);
    taken.push_back(latex);
  }
  if (csv && !prints_csv()) check_destination(*csv, taken);
}

void Exports::write(const std::string& scenario, const std::string& result) const {
  if (!figure.empty() || !latex.empty()) write_view(*this, scenario, result);
  if (csv && !prints_csv()) write_file(*csv, csv_of(result));
}

std::string Exports::csv_of(const std::string& result) const {
  return view::result_csv(parse_result(result), decimal == ",");
}

}  // namespace poplab
