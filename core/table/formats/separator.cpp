#include "core/table/formats/separator.hpp"

#include <algorithm>
#include <map>

#include "core/table/cells/grid.hpp"
#include "core/table/cells/words.hpp"

namespace poplab::table {
namespace {

using Kind = Separator::Kind;

/// How the first lines come out with one separator.
struct Trial {
  Division division;
  std::size_t rows = 0;     ///< With two figures or more.
  std::size_t regular = 0;  ///< Those of the commonest width, and the header if it has that too.
  bool header_fits = false;
};

Grid sample(std::string_view text, Separator separator, std::size_t records) {
  Grid grid;
  RecordReader reader(text, separator);
  for (Record record; records-- > 0 && reader.next(record);) {
    for (const Record::Field& field : record.fields) grid.add(grid.keep(field.text));
    grid.end_row(record.number, record.is_comment);
  }
  return grid;
}

/// A cell such as `2000 1`, which is what a comma leaves of `2000 1,234,567`.
bool has_torn_number(const Grid& grid, std::size_t row) {
  for (std::size_t column = 0; column < grid.row(row).width; ++column) {
    const Cell cell = grid.at(row, column);
    if (!cell.is_text() || !is_digit(cell.text[0])) continue;
    const auto has = [&](const char* part) {
      return cell.text.find(part) != std::string_view::npos;
    };
    if (has("  ") ||
        (has(" ") && cell.text.find_first_not_of("0123456789.- ") == std::string_view::npos)) {
      return true;
    }
  }
  return false;
}

Trial try_separator(std::string_view text, Separator separator, std::size_t records) {
  const Grid grid = sample(text, separator, records);
  Trial trial{{separator}};
  std::map<std::size_t, std::size_t> widths;
  std::size_t header_width = 0;
  std::size_t lone_dates = 0;
  for (std::size_t row = 0; row < grid.size(); ++row) {
    const std::size_t width = grid.row(row).width;
    const bool is_prose = separator.is_blank() && 3 * grid.figures(row) < width;
    const bool is_torn = separator.character == ',' && has_torn_number(grid, row);
    // Single spaces would make a full row of the words in a date with no value.
    if (separator.kind == Kind::gaps && width == 1 && grid.at(row, 0).look == Look::date_time)
      ++lone_dates;
    const bool lacks_value =
        width > 1 && grid.at(row, 0).is_figure() && grid.at(row, 1).look == Look::missing;
    if (!(grid.has_two_figures(row) || lacks_value) || is_prose || is_torn) continue;
    if (trial.rows++ == 0 && row > 0 && !grid.row(row).follows_gap) {
      header_width = grid.row(row - 1).width;
    }
    if (++widths[width] > trial.regular) {
      trial.regular = widths[width];
      trial.division.width = width;
    }
  }
  trial.header_fits = trial.rows > 0 && header_width == trial.division.width;
  if (trial.header_fits) ++trial.regular;
  if (trial.rows > 0) trial.regular += lone_dates;
  return trial;
}

std::optional<Division> best_division(std::string_view text, std::size_t records) {
  Trial blank = try_separator(text, {Kind::gaps}, records);
  for (const Kind kind : {Kind::spaces, Kind::phrases}) {
    const Trial trial = try_separator(text, {kind}, records);
    // A note with as many words as a row has is no reason to break up cells that gaps part well.
    const bool gaps_do = blank.division.separator.kind == Kind::gaps &&
                         blank.regular >= blank.rows && 3 * blank.rows > 2 * trial.rows &&
                         trial.division.width > blank.division.width;
    if (trial.regular > blank.regular && !gaps_do) blank = trial;
  }
  std::vector<Trial> trials;
  std::size_t most_rows = blank.rows;
  for (const char character : {'\t', ';', '|', ','}) {
    trials.push_back(try_separator(text, {Kind::character, character}, records));
    most_rows = std::max(most_rows, trials.back().rows);
  }
  if (most_rows == 0) {
    const Trial colons = try_separator(text, {Kind::character, ':'}, records);  // 1990: 120
    return colons.regular > 1 && colons.division.width == 2 ? std::optional(colons.division)
                                                            : std::nullopt;
  }
  // In order of how seldom each turns up inside a cell.
  for (const Trial& trial : trials) {
    const char character = trial.division.separator.character;
    const bool only_lines_up = character == '\t' && blank.regular > trial.regular &&
                               blank.division.width <= trial.division.width;
    const bool is_in_numbers = character == ',' && blank.header_fits && !trial.header_fits &&
                               blank.regular > trial.regular;
    if (2 * trial.rows > most_rows && !only_lines_up && !is_in_numbers) return trial.division;
  }
  return blank.division;
}

}  // namespace

std::optional<Separator> declared_separator(std::string_view text) {
  consume(text, "\"");
  if ((!consume(text, "sep=") && !consume(text, "SEP=")) || text.empty()) return std::nullopt;
  if (std::string_view(",;\t|:^~").find(text[0]) == std::string_view::npos) return std::nullopt;
  return Separator{Kind::character, text[0]};
}

Division find_division(std::string_view text) {
  if (const std::optional<Separator> declared = declared_separator(text)) return {*declared};
  // The second look is for a table behind a very long preamble.
  for (const std::size_t records : {300, 20'000}) {
    if (const auto division = best_division(text.substr(0, 2000 * records), records)) {
      return *division;
    }
  }
  const std::size_t found = text.find_first_of("\t;,");
  return {{Kind::character, found == std::string_view::npos ? ',' : text[found]}};
}

}  // namespace poplab::table
