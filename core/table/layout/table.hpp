#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/table/layout/column.hpp"
#include "core/table/layout/periods.hpp"

namespace poplab::table {

/// The table within a grid: its rows of data, counted from 0, and its named columns.
class Table {
 public:
  /// Refuses a grid with no table in it. A `heading` makes it one section of a sheet.
  explicit Table(Grid grid, std::string_view heading = {});

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] Cell at(std::size_t row, const Column& column) const {
    return column.cells ? column.cells->at(row, 1) : grid_.at(rows_[row], *column.position);
  }
  /// The row's number in the file.
  [[nodiscard]] double number_of(std::size_t row) const { return grid_.row(rows_[row]).number; }

  /// Empty unless the times run across the top. Their columns are indexes into `columns()`.
  [[nodiscard]] const std::vector<Period>& periods() const { return periods_; }
  [[nodiscard]] double number_of_header() const { return header_number_; }
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

  [[nodiscard]] const Grid& grid() const { return grid_; }
  /// Of a row of the grid.
  [[nodiscard]] bool has_in_header(std::size_t row) const;
  [[nodiscard]] bool has_times_in_header() const;
  [[nodiscard]] bool leaves_out_a_table() const;
  /// Whether one cell alone stands directly above its first row.
  [[nodiscard]] bool is_under_one_name() const;

  /// By its name, another spelling of that, or its position. Null if there is none.
  [[nodiscard]] const Column* find(std::string_view name) const;
  /// Refuses a row whose cells a comma or a space inside one of them may have shifted.
  void check_width(std::size_t row) const;

 private:
  /// Gives the heading of each row's section.
  std::vector<std::string_view> gather_rows(const Outline& outline);
  void survey_columns();
  void fill_labels_down();
  void name_wells();
  void add_sections(const std::vector<std::string_view>& headings);
  void add_joined_date();
  void add_frequency();
  template <typename Text>
  void add_column(std::string name, Column::Holds holds, const Text& text_of_row);

  Grid grid_;
  std::vector<std::uint32_t> rows_;
  std::vector<std::size_t> header_;
  std::vector<Column> columns_;
  std::vector<Period> periods_;
  double header_number_ = 0;
  std::size_t expected_width_ = 0;
  Warnings warnings_;
};

}  // namespace poplab::table
