#include "core/table/layout/sections.hpp"

#include <algorithm>
#include <set>

#include "core/table/cells/date_time.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/layout/names.hpp"

namespace poplab::table {
namespace {

constexpr std::size_t kMostSections = 400;

struct Section {
  std::size_t header = 0;
  std::size_t column = 0;  ///< Of the times, or of the first of them.
  bool is_across = false;
  std::size_t last = 0;
};

double time_in(const Cell& cell) {
  return cell.look == Look::number ? read_numeral(cell.text)->roughly()
                                   : read_date_time(cell.text)->amount;
}

/// A name for the time and then rising figures, with a label and numbers in the row below.
std::optional<Section> across_at(const Grid& grid, std::size_t row) {
  if (grid.figures(row) < 3 || grid.figures(row + 1) < 2) return std::nullopt;
  bool is_named = false;
  std::size_t first = 0;
  for (; !grid.at(row, first).is_figure(); ++first) {
    const std::string_view name = grid.at(row, first).text;
    if (!name.empty() && grid.at(row + 1, first).is_figure()) return std::nullopt;
    is_named = is_named || (!name.empty() && names_time(name) && !says_more_than_time(name));
  }
  if (!is_named || grid.at(row + 1, 0).text == grid.at(row, 0).text) return std::nullopt;
  for (std::size_t column = first + 1; column < first + 3; ++column) {
    const Cell cell = grid.at(row, column);
    if (!cell.is_figure() || !(time_in(cell) > time_in(grid.at(row, column - 1))))
      return std::nullopt;
  }
  return Section{row, first, true};
}

/// Names alone, one of them for the time, with figures in the two rows below.
std::optional<Section> down_at(const Grid& grid, std::size_t row) {
  if (grid.figures(row) > 0 || !grid.has_two_figures(row + 1) || row + 2 >= grid.size())
    return std::nullopt;
  for (std::size_t column = 0; column < grid.row(row).width; ++column) {
    if (grid.at(row + 1, column).is_figure() && grid.at(row + 2, column).is_figure() &&
        names_time(grid.at(row, column).text))
      return Section{row, column, false};
  }
  return std::nullopt;
}

std::vector<Section> find_sections(const Grid& grid) {
  std::vector<Section> sections;
  for (std::size_t row = 0; row + 1 < grid.size() && sections.size() <= kMostSections; ++row) {
    const bool may_be_across = grid.figures(row) >= 3 && grid.filled(row) > grid.figures(row);
    if (const auto section = may_be_across ? across_at(grid, row) : down_at(grid, row))
      sections.push_back(*section);
  }
  for (std::size_t k = 0; k < sections.size(); ++k) {
    Section& section = sections[k];
    const std::size_t end = k + 1 < sections.size() ? sections[k + 1].header : grid.size();
    const auto belongs = [&](std::size_t row) {
      if (!section.is_across)
        return grid.at(row, section.column).is_figure() && grid.filled(row) > 1;
      return !grid.row(row).follows_gap && grid.filled(row) > 1;
    };
    for (section.last = section.header + 1; section.last + 1 < end && belongs(section.last + 1);)
      ++section.last;
  }
  return sections;
}

/// A lone cell just above it, or else a row such as `Label: OD600` among its settings.
std::string heading_of(const Grid& grid, const Section& section, std::size_t top) {
  for (std::size_t row = section.header; row-- > top;) {
    std::string text = grid.row_text(row);
    std::string_view label = text;
    if (consume(label, "Label:")) return std::string(trimmed(label));
    if (grid.filled(row) == 1 && row + 3 >= section.header) return text;
  }
  return "";
}

bool is_on_calendar(const Period& period) {
  const std::optional<DateTime> date_time = read_date_time(period.time);
  return date_time && date_time->is_on_calendar();
}

bool is_misread(const Table& whole, const std::vector<Section>& sections) {
  const Grid& grid = whole.grid();
  const auto is_header = [&](const Section& section) {
    return whole.has_in_header(section.header);
  };
  const auto own = std::find_if(sections.begin(), sections.end(), is_header);
  if (own == sections.end()) {
    // Under a full row of years, `Days` is one more thing that was counted.
    const std::vector<Period>& periods = whole.periods();
    const bool is_under_years = !periods.empty() &&
                                periods.size() >= grid.figures(sections[0].header) &&
                                is_on_calendar(periods[0]);
    return sections[0].is_across ? !is_under_years : !whole.has_times_in_header();
  }
  if (own->is_across && whole.number_of_header() != grid.row(own->header).number) return true;
  for (std::size_t k = 1; k < sections.size(); ++k) {
    const bool is_repeat = grid.same_rows(sections[k].header, sections[k - 1].header);
    if (sections[k].is_across && !is_repeat) return !whole.leaves_out_a_table();
    // Settings between two blocks with one header would pass for rows of data.
    for (std::size_t row = sections[k - 1].last + 1; is_repeat && row + 1 < sections[k].header;
         ++row) {
      if (grid.filled(row) > 1 && grid.row(row).follows_gap) return true;
    }
  }
  return false;
}

}  // namespace

Sections sections_of(const Table& whole) {
  const Grid& grid = whole.grid();
  const std::vector<Section> found = find_sections(grid);
  Sections sections;
  if (found.empty() || found.size() > kMostSections) return sections;
  sections.replace_whole = is_misread(whole, found);
  if (!sections.replace_whole && !whole.leaves_out_a_table()) return sections;
  std::set<std::string> taken;
  for (std::size_t k = 0; k < found.size(); ++k) {
    std::string heading = heading_of(grid, found[k], k == 0 ? 0 : found[k - 1].last + 1);
    if (heading.empty()) heading = std::to_string(k + 1);
    while (!taken.insert(folded(heading)).second) heading += " (" + std::to_string(k + 1) + ")";
    sections.tables.push_back(
        std::make_unique<Table>(grid.part(found[k].header, found[k].last), heading));
    sections.headings.push_back(std::move(heading));
  }
  return sections;
}

}  // namespace poplab::table
