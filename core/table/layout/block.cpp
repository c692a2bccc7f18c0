#include "core/table/layout/block.hpp"

#include <algorithm>

#include "core/table/cells/words.hpp"
#include "core/table/layout/names.hpp"

namespace poplab::table {
namespace {

/// Whether the row above this one has a name over each of its figures, and no figure itself.
bool is_under_names(const Grid& grid, std::size_t row) {
  if (row == 0 || grid.figures(row - 1) > 0) return false;
  for (std::size_t column = 0; column < grid.row(row).width; ++column) {
    if (grid.at(row, column).is_figure() && !grid.at(row - 1, column).is_text()) return false;
  }
  return grid.filled(row - 1) <= grid.row(row).width;
}

bool starts_another(const Grid& grid, const Block& block, std::size_t row) {
  if (row == block.last + 1 || grid.row(row - 1).is_comment || !is_under_names(grid, row)) {
    return false;
  }
  // A header that is printed again, for a new page or a new section, carries the table on.
  for (std::size_t above = 1; above <= 3 && above <= block.first; ++above) {
    if (grid.same_rows(block.first - above, row - 1)) return false;
  }
  return block.rows == 1 || block.first + 1 == row - 1 || !grid.same_rows(block.first + 1, row - 1);
}

/// Those with a figure in half of the rows or more.
std::vector<std::size_t> figure_columns(const Grid& grid, const Block& block) {
  std::vector<std::size_t> counts;
  for (std::size_t row = block.first; row <= block.last; ++row) {
    if (!grid.has_two_figures(row)) continue;
    counts.resize(std::max<std::size_t>(counts.size(), grid.row(row).width));
    for (std::size_t column = 0; column < grid.row(row).width; ++column) {
      if (grid.at(row, column).is_figure()) ++counts[column];
    }
  }
  const std::size_t most = *std::max_element(counts.begin(), counts.end());
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < counts.size(); ++column) {
    if (2 * counts[column] > most || (most > 2 && 2 * counts[column] == most)) {
      columns.push_back(column);
    }
  }
  return columns;
}

/// Judges the rows around a block by what they have in its columns of figures.
class Edges {
 public:
  Edges(const Grid& grid, const Block& block)
      : grid_(grid), columns_(figure_columns(grid, block)) {}

  /// Data, even if a cell is missing or spoilt.
  [[nodiscard]] bool may_be_data(std::size_t row) const {
    const bool has_figure = count(row, Look::number) + count(row, Look::date_time) > 0;
    const bool is_all_missing = count(row, Look::missing) == columns_.size();
    if (grid_.row(row).is_comment) return false;
    if (grid_.row(row).width > 1) return has_figure || is_all_missing;
    // A row that was typed with another separator must not pass for a title.
    return grid_.at(row, 0).text.find_first_not_of("0123456789.,;| \t") == std::string_view::npos;
  }

  [[nodiscard]] bool may_be_header(std::size_t row) const {
    if (may_be_data(row) || grid_.filled(row) < (grid_.at(row, 0).is_empty() ? 1U : 2U))
      return false;
    return count(row, Look::text) > 0;
  }

  [[nodiscard]] bool names_every_column(std::size_t row) const {
    return may_be_header(row) && count(row, Look::text) + (leading(row).is_empty() ? 1 : 0) >=
                                     std::max<std::size_t>(columns_.size(), 2);
  }

  [[nodiscard]] Cell leading(std::size_t row) const { return grid_.at(row, columns_[0]); }

 private:
  [[nodiscard]] std::size_t count(std::size_t row, Look look) const {
    return std::count_if(columns_.begin(), columns_.end(),
                         [&](std::size_t column) { return grid_.at(row, column).look == look; });
  }

  const Grid& grid_;
  std::vector<std::size_t> columns_;
};

}  // namespace

std::optional<Block> find_block(const Grid& grid, Warnings& warnings) {
  std::vector<Block> blocks;
  for (std::size_t row = 0; row < grid.size(); ++row) {
    if (!grid.has_two_figures(row)) continue;
    if (blocks.empty() || starts_another(grid, blocks.back(), row)) blocks.push_back({row});
    blocks.back().last = row;
    ++blocks.back().rows;
  }
  if (blocks.empty()) return std::nullopt;
  const Block* best = blocks.data();
  for (const Block& block : blocks) {
    // A lone row of figures with a header below it is metadata, or the top of that header.
    if (block.rows > best->rows || best->rows == 1) best = &block;
  }
  for (const Block& block : blocks) {
    const bool is_metadata =
        &block < best && block.rows < (is_under_names(grid, block.first) ? 2 : 3);
    if (&block == best || is_metadata) continue;
    warnings.push_back(
        {"other-table", {{"row", static_cast<double>(grid.row(block.first).number)}}});
    break;
  }
  return *best;
}

std::vector<std::size_t> upper_header(const Grid& grid, std::size_t row) {
  std::vector<std::size_t> rows;
  for (; row > 0 && rows.size() < 2 && !grid.row(row).follows_gap; --row) {
    const bool is_title = grid.filled(row - 1) == 1 && !grid.at(row - 1, 0).is_empty();
    if (is_title || grid.row(row - 1).is_comment != grid.row(row).is_comment) break;
    rows.insert(rows.begin(), row - 1);
  }
  return rows;
}

Outline outline_down(const Grid& grid, const Block& block) {
  const Edges edges(grid, block);
  Outline outline = {{}, block.first, block.last};
  while (outline.last + 1 < grid.size() && edges.may_be_data(outline.last + 1) &&
         !grid.row(outline.last + 1).follows_gap && !grid.has_two_figures(outline.last + 1)) {
    ++outline.last;
  }
  while (outline.first > 0 && edges.may_be_data(outline.first - 1)) --outline.first;

  // Comments, or the heading of a first section, may lie between the header and the data.
  std::optional<std::size_t> names;
  for (std::size_t above = 1; above <= std::min<std::size_t>(outline.first, 4) && !names; ++above) {
    const std::size_t row = outline.first - above;
    if (above == 1 ? edges.may_be_header(row) : edges.names_every_column(row)) names = row;
    if (grid.filled(row) > 1 && !grid.row(row).is_comment) break;
  }
  // A header may have figures for names, as in `Day,2019,2020`, and metadata may have some too.
  const bool is_named = names && edges.names_every_column(*names);
  for (std::size_t row = outline.first; row < block.last; ++row) {
    const Cell leading = edges.leading(row);
    if (leading.is_figure() || leading.look == Look::missing) break;
    if ((is_named || has_digit(leading.text)) && !names_time(leading.text)) continue;
    names = row;
    outline.first = row + 1;
    if (names_time(leading.text)) break;
  }
  if (!names) return outline;
  if (grid.divider != Grid::Divider::spaces ||
      grid.row(*names).width == grid.row(block.first).width) {
    outline.header = upper_header(grid, *names);
  }
  outline.header.push_back(*names);
  return outline;
}

}  // namespace poplab::table
