#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace poplab::table {

enum class Look : std::uint8_t { empty, missing, number, date_time, text };

/// What the file's format says of a cell's decimal mark.
enum class Origin : std::uint8_t {
  typed,   ///< Nothing.
  bare,    ///< Unquoted among commas, where a dot is decimal.
  quoted,  ///< Nothing, but R quotes its row names.
  stored,  ///< A spreadsheet's own number, always with a dot.
};

struct Cell {
  std::string_view text;
  Look look = Look::empty;
  Origin origin = Origin::typed;

  [[nodiscard]] bool is_empty() const { return look == Look::empty; }
  [[nodiscard]] bool is_text() const { return look == Look::text; }
  [[nodiscard]] bool is_figure() const { return look == Look::number || look == Look::date_time; }
};

/// The cells of a sheet or a text file, trimmed. Empty rows are left out.
class Grid {
 public:
  /// Text that the grid holds, which any number of cells may share.
  struct Slot {
    std::uint32_t offset = 0;
    std::uint16_t length = 0;
    Look look = Look::empty;
    Origin origin = Origin::typed;
  };

  struct Row {
    std::uint32_t number = 0;  ///< As an editor or a spreadsheet counts.
    std::uint32_t first = 0;
    // Packed, since a file may have millions of short rows.
    std::uint64_t width : 20 = 0;  ///< With any empty cells at its end.
    std::uint64_t filled : 20 = 0;
    std::uint64_t figures : 20 = 0;
    bool follows_gap : 1 = false;
    bool is_comment : 1 = false;  ///< It began with `#`.
  };

  /// What lay between the cells. Commas and spaces also occur inside them, which shifts a row.
  enum class Divider { sure, commas, spaces };
  Divider divider = Divider::sure;

  Grid() = default;
  /// Cells that are parts of this text are not copied.
  explicit Grid(std::string text) : text_(std::move(text)) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  /// Puts a text that is no longer in place of a part of `text()`.
  std::string_view overwrite(std::string_view part, std::string_view shorter);

  void reserve(std::size_t rows, std::size_t cells);
  Slot keep(std::string_view text, Origin origin = Origin::typed);
  void add(Slot slot);
  void end_row(std::size_t number, bool is_comment = false);

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] std::size_t cell_count() const { return slots_.size(); }
  [[nodiscard]] const Row& row(std::size_t index) const { return rows_[index]; }
  /// Empty beyond the end of the row.
  [[nodiscard]] Cell at(std::size_t row, std::size_t column) const {
    if (column >= rows_[row].width) return {};
    const Slot& slot = slots_[rows_[row].first + column];
    return {{text_.data() + slot.offset, slot.length}, slot.look, slot.origin};
  }

  [[nodiscard]] std::size_t filled(std::size_t row) const { return rows_[row].filled; }
  [[nodiscard]] std::size_t figures(std::size_t row) const { return rows_[row].figures; }
  /// It could hold both a time and a value.
  [[nodiscard]] bool has_two_figures(std::size_t row) const {
    return !rows_[row].is_comment && figures(row) >= 2;
  }
  [[nodiscard]] bool same_rows(std::size_t one, std::size_t other) const;
  /// A copy of these rows and those between, with their numbers.
  [[nodiscard]] Grid part(std::size_t first, std::size_t last) const;
  [[nodiscard]] std::string row_text(std::size_t row) const;

 private:
  std::string text_;
  std::vector<Slot> slots_;
  std::vector<Row> rows_;
  std::size_t row_start_ = 0;
  bool after_gap_ = false;
};

}  // namespace poplab::table
