#include <CLI/CLI.hpp>
#include <iostream>
#include <thread>

#include "core/messages/message.hpp"
#include "shell/cli/exports.hpp"
#include "shell/cli/files.hpp"
#include "shell/cli/progress_bar.hpp"
#include "shell/cli/table_command.hpp"
#include "shell/cli/threads.hpp"
#include "web/view/language.hpp"

namespace {

constexpr int kFailed = 1;
constexpr int kRefused = 2;

CLI::App* add_table_command(CLI::App& app, poplab::TableCommand& table) {
  CLI::App* command = app.add_subcommand(
      "table", "Read a series from a CSV file or a spreadsheet, and print it as JSON.");
  command->add_option("FILE", table.file, "The table; - reads standard input.")->required();
  command->add_option("--time", table.options.time, "The column of times.");
  command->add_option("--value", table.options.value, "The column of values.");
  command
      ->add_option("--where", table.conditions,
                   "COLUMN=TEXT keeps the rows with that text. It may be repeated.")
      ->allow_extra_args(false)
      ->check([](const std::string& condition) {
        return condition.find('=') == std::string::npos ? "write it as COLUMN=TEXT" : "";
      });
  command->add_option("--sheet", table.options.sheet, "The sheet of a workbook.");
  command->add_option("--dates", table.dates, "Whether the day or the month comes first.")
      ->check(CLI::IsMember({"dmy", "mdy"}));
  command->add_option("--decimal", table.decimal, "The decimal mark.")
      ->check(CLI::IsMember({".", ","}));
  return command;
}

void add_export_options(CLI::App& run, poplab::Exports& exports) {
  CLI::Option* figure = run.add_option("--figure", exports.figure,
                                       "Also write a figure, to a .svg, .png or .pdf file.");
  CLI::Option* latex = run.add_option("--latex", exports.latex,
                                      "Also write the working and the figure's table, as LaTeX.");
  CLI::Option* show = run.add_option("--show", exports.show, "Which figure, by its name.");
  run.add_option("--size", exports.size, "The figure's size in pixels (default: 720x450).")
      ->delimiter('x')
      ->expected(2)
      ->check(CLI::Range(200, 4000))
      ->needs(figure);
  CLI::Option* language =
      run.add_option("--lang", exports.language, "The language of the figure and the LaTeX.")
          ->check(CLI::IsMember(poplab::view::Language::shipped_codes()));
  run.callback([=] {
    for (const CLI::Option* option : {show, language}) {
      if (*option && !*figure && !*latex)
        throw CLI::RequiresError(option->get_name(), "--figure or --latex");
    }
  });
  CLI::Option* csv = run.add_option_function<std::string>(
                            "--csv", [&](const std::string& file) { exports.csv = file; },
                            "Write the result as CSV to a file, or print it in place of the JSON.")
                         ->expected(0, 1);
  run.add_option("--decimal", exports.decimal, "The CSV's decimal mark; a comma brings semicolons.")
      ->check(CLI::IsMember({".", ","}))
      ->needs(csv);
}

/// The result as JSON, or as CSV if that is to be printed.
std::string answer(const std::string& file, unsigned threads, const poplab::Exports& exports) {
  std::vector<std::string> inputs;
  const poplab::ScenarioFile scenario = poplab::read_scenario_file(file, inputs);
  exports.check(inputs);
  std::string result;
  {
    poplab::ProgressBar bar;
    result = scenario.with_warnings(
        poplab::run_on_threads(scenario.scenario(), threads, [&](double done) { bar.show(done); }));
  }
  exports.write(scenario.scenario(), result);
  return exports.prints_csv() ? exports.csv_of(result) : std::move(result) + '\n';
}

int run_command_line(int argc, char** argv) {
  CLI::App app("poplab: population dynamics with delays, random inputs and fuzzy numbers.",
               "poplab");
  app.set_version_flag("--version", POPLAB_VERSION);
  app.require_subcommand(1);
  app.footer("Exit status: 0 with a result, 2 if the input is refused, 1 on any other failure.");

  std::string file;
  unsigned threads = std::max(1U, std::thread::hardware_concurrency());
  CLI::App* run = app.add_subcommand("run", "Answer a scenario, and print the result as JSON.");
  run->add_option("FILE", file, "The scenario, in JSON; - reads standard input.")->required();
  run->add_option("--threads", threads,
                  "How many to use (default: all cores). The result is the same.")
      ->check(CLI::Range(1U, 1024U));
  poplab::Exports exports;
  add_export_options(*run, exports);
  poplab::TableCommand table;
  const CLI::App* table_command = add_table_command(app, table);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kRefused;
  }

  std::cout << (table_command->parsed() ? table.answer() + '\n' : answer(file, threads, exports))
            << std::flush;
  return std::cout ? 0 : kFailed;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run_command_line(argc, argv);
  } catch (const poplab::Refusal& refusal) {
    std::cerr << refusal.what() << '\n';
    return kRefused;
  } catch (const std::bad_alloc&) {
    std::cerr << poplab::Message{"out-of-memory"}.english() << '\n';
    return kRefused;
  } catch (const std::exception& error) {
    std::cerr << "poplab failed: " << error.what() << '\n';
    return kFailed;
  }
}
