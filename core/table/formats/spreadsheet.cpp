#include "core/table/formats/spreadsheet.hpp"

#include <algorithm>

#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/formats/bytes.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {

void Spreadsheet::add_sheet(SheetName sheet) {
  require(sheets_.size() < kMostSheets);
  sheets_.push_back(std::move(sheet));
}

std::string_view SharedStrings::at(std::size_t index) const {
  require(index < starts_.size() - 1);
  return slice(texts_, starts_[index], starts_[index + 1] - starts_[index]);
}

Grid::Slot SheetBuilder::keep_shared(const SharedStrings& strings, std::size_t index) {
  const auto [found, is_new] = shared_.try_emplace(index);
  if (is_new) found->second = keep(strings.at(index));
  return found->second;
}

void SheetBuilder::put(std::size_t column, Grid::Slot cell) {
  require(column >= row_.size() && column < kMostSheetColumns);
  row_.resize(column);
  row_.push_back(cell);
}

/// A year or a label that is merged over several rows of data belongs to each. In a header, where
/// one of the two rows has no figure, it stays where it is.
void SheetBuilder::share_merged_cells(std::size_t row) {
  const auto is_figure = [](const Grid::Slot& cell) {
    return cell.look == Look::number || cell.look == Look::date_time;
  };
  if (std::none_of(row_.begin(), row_.end(), is_figure)) return;
  std::erase_if(open_merges_, [&](const auto& merge) { return merge.second.last_row < row; });
  for (const auto& [column, merged] : open_merges_) {
    row_.resize(std::max(row_.size(), column + 1));
    if (row_[column].look == Look::empty) row_[column] = merged.cell;
  }
  for (auto merge = merges_.lower_bound({row, 0});
       merge != merges_.end() && merge->first.first == row; ++merge) {
    const std::size_t column = merge->first.second;
    if (column < row_.size()) open_merges_[column] = {merge->second, row_[column]};
  }
}

void SheetBuilder::end_row(std::size_t row) {
  if (row_.empty()) return;
  if (row > last_row_ + 1) grid_.end_row(last_row_ + 1);  // the empty ones between
  last_row_ = row;
  if (!merges_.empty()) share_merged_cells(row);
  check_table_size(cells_ += row_.size(), 0);
  for (const Grid::Slot& cell : row_) grid_.add(cell);
  grid_.end_row(row);
  row_.clear();
}

void append_raised(std::string& text, std::string_view run) {
  const std::string_view before = trimmed(text);
  std::string_view mark = trimmed(run);
  const bool is_ordinal = is_among(mark, "st nd rd th o a er") && before.size() <= 2;
  if (mark.empty() || is_ordinal || (!before.empty() && !is_digit(before.back()))) {
    text += run;
    return;
  }
  const std::string_view whole = mark;
  const bool is_negative = consume(mark, "-") || consume(mark, "−");
  if (mark.empty() || !std::all_of(mark.begin(), mark.end(), is_digit)) {
    // Whatever it says, it is a note, and `*` is the mark of one that numbers and dates may have.
    text += before.empty() ? whole : "*";
    return;
  }
  if (is_negative) text += "⁻";
  for (const char digit : mark) text += kRaisedDigits[static_cast<std::size_t>(digit - '0')];
}

}  // namespace poplab::table
