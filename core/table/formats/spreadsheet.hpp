#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/table/cells/grid.hpp"

namespace poplab::table {

inline constexpr std::size_t kMostSheets = 1000;
// As many as any of the formats allows.
inline constexpr std::size_t kMostSheetColumns = 16'384;
inline constexpr std::size_t kMostSheetRows = 1'048'576;

struct SheetName {
  std::string name;
  std::string part = {};  ///< Where an archive keeps it.
  bool is_hidden = false;
  std::size_t offset = 0;  ///< Where it starts, in a file that has all its sheets in one stream.
};

/// An xlsx, ods or xls file. Dates come out as ISO text, and formulas as their saved values.
class Spreadsheet {
 public:
  Spreadsheet() = default;
  Spreadsheet(const Spreadsheet&) = delete;
  Spreadsheet& operator=(const Spreadsheet&) = delete;
  virtual ~Spreadsheet() = default;

  [[nodiscard]] const std::vector<SheetName>& sheets() const { return sheets_; }
  [[nodiscard]] virtual Grid read(const SheetName& sheet) const = 0;

 protected:
  void add_sheet(SheetName sheet);

 private:
  std::vector<SheetName> sheets_;
};

/// The texts that a workbook keeps once, for its cells to name by number.
class SharedStrings {
 public:
  void add(std::string_view text) { starts_.push_back(texts_.append(text).size()); }
  /// Refuses a number that is not there.
  [[nodiscard]] std::string_view at(std::size_t index) const;

 private:
  std::string texts_;  ///< End to end.
  std::vector<std::size_t> starts_ = {0};
};

/// Fills a grid from a sheet's cells, which come row by row and from left to right. Rows are
/// numbered from 1, and columns from 0.
class SheetBuilder {
 public:
  /// Says, before its row ends, that a cell is merged with those below it.
  void merge_down(std::size_t row, std::size_t column, std::size_t last_row) {
    if (last_row > row) merges_[{row, column}] = last_row;
  }
  Grid::Slot keep(std::string_view text, Origin origin = Origin::typed) {
    return grid_.keep(text, origin);
  }
  Grid::Slot keep_shared(const SharedStrings& strings, std::size_t index);
  void put(std::size_t column, Grid::Slot cell);
  void end_row(std::size_t row);
  Grid finish() { return std::move(grid_); }

 private:
  struct Merged {
    std::size_t last_row;
    Grid::Slot cell;
  };
  void share_merged_cells(std::size_t row);

  Grid grid_;
  std::vector<Grid::Slot> row_;
  std::unordered_map<std::size_t, Grid::Slot> shared_;
  std::size_t last_row_ = 0;
  std::size_t cells_ = 0;  ///< With those of rows that the grid drops as empty.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> merges_;
  std::map<std::size_t, Merged> open_merges_;  ///< By column.
};

/// Adds a run of raised text. Beside a number it must stay apart, as the power in 10⁵ or the
/// footnote in 1992².
void append_raised(std::string& text, std::string_view run);

}  // namespace poplab::table
