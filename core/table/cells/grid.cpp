#include "core/table/cells/grid.hpp"

#include <algorithm>

#include "core/table/cells/date_time.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {
namespace {

/// Anything longer is a note, of which the start is enough.
constexpr std::size_t kLongestCell = 500;

Look look_of(std::string_view text) {
  if (text.empty()) return Look::empty;
  if (is_plain_numeral(text) || read_numeral(text)) return Look::number;
  if (is_missing_mark(text)) return Look::missing;
  return read_date_time(text) ? Look::date_time : Look::text;
}

std::string_view shortened(std::string_view text) {
  if (text.size() <= kLongestCell) return text;
  std::size_t end = kLongestCell;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;
  return text.substr(0, end);
}

}  // namespace

std::string_view Grid::overwrite(std::string_view part, std::string_view shorter) {
  shorter.copy(text_.data() + (part.data() - text_.data()), part.size());
  return part.substr(0, shorter.size());
}

void Grid::reserve(std::size_t rows, std::size_t cells) {
  check_table_size(cells, 0);
  rows_.reserve(rows + 1);
  slots_.reserve(cells + cells / 64 + 64);  // a few are not counted, as in a header
}

Grid::Slot Grid::keep(std::string_view text, Origin origin) {
  text = shortened(trimmed(text));
  // A long table repeats its labels from row to row.
  const std::size_t column = slots_.size() - row_start_;
  if (!rows_.empty() && at(size() - 1, column).text == text && !text.empty()) {
    Slot above = slots_[rows_.back().first + column];
    above.origin = origin;
    return above;
  }
  // As integers, since pointers into different strings have no order.
  std::size_t offset = reinterpret_cast<std::uintptr_t>(text.data()) -
                       reinterpret_cast<std::uintptr_t>(text_.data());
  const Look look = look_of(text);
  if (offset >= text_.size()) {
    offset = text_.size();
    text_ += text;
  }
  return {static_cast<std::uint32_t>(offset), static_cast<std::uint16_t>(text.size()), look,
          origin};
}

void Grid::add(Slot slot) {
  check_table_size(slots_.size() + 1, slots_.size() + 1 - row_start_);
  slots_.push_back(slot);
}

void Grid::end_row(std::size_t number, bool is_comment) {
  Row& row = rows_.emplace_back();
  row.number = static_cast<std::uint32_t>(number);
  row.first = static_cast<std::uint32_t>(row_start_);
  row.width = (slots_.size() - row_start_) & 0xFFFFF;  // the limit on columns fits in 20 bits
  row.follows_gap = after_gap_;
  row.is_comment = is_comment;
  bool is_rule = true;  // Dashes under a header, which part nothing from it.
  for (std::size_t column = 0; column < row.width; ++column) {
    const Cell cell = at(size() - 1, column);
    if (cell.is_empty()) continue;
    ++row.filled;
    if (cell.is_figure()) ++row.figures;
    is_rule = is_rule && row.figures == 0 && cell.text.size() > 2 &&
              cell.text.find_first_not_of("-=:+ ") == std::string_view::npos;
  }
  after_gap_ = row.filled == 0 || (is_rule && after_gap_);
  if (is_rule) {
    rows_.pop_back();
    slots_.resize(row_start_);
  }
  row_start_ = slots_.size();
}

bool Grid::same_rows(std::size_t one, std::size_t other) const {
  for (std::size_t column = 0; column < std::min(row(one).width, row(other).width); ++column) {
    if (at(one, column).text != at(other, column).text) return false;
  }
  return filled(one) == filled(other);
}

Grid Grid::part(std::size_t first, std::size_t last) const {
  Grid copy;
  copy.divider = divider;
  for (std::size_t row = first; row <= last; ++row) {
    for (std::size_t column = 0; column < rows_[row].width; ++column)
      copy.add(copy.keep(at(row, column).text, at(row, column).origin));
    copy.end_row(rows_[row].number, rows_[row].is_comment);
  }
  return copy;
}

std::string Grid::row_text(std::size_t row) const {
  std::string text;
  for (std::size_t column = 0; column < rows_[row].width && text.size() < kLongestCell; ++column) {
    if (at(row, column).is_empty()) continue;
    if (!text.empty()) text += divider == Divider::spaces ? " " : " | ";
    text += at(row, column).text;
  }
  return text;
}

}  // namespace poplab::table
