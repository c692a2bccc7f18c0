#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/table/formats/archive.hpp"
#include "core/table/formats/spreadsheet.hpp"

namespace poplab::table {

/// The sheets of a file, whose kind is told from its bytes. A text file has one, with no name; a
/// zip file has one for each text table in it.
class Source {
 public:
  explicit Source(std::string bytes);

  [[nodiscard]] const std::vector<SheetName>& sheets() const { return sheets_; }
  /// Each may be read only once.
  Grid read(const SheetName& sheet);

 private:
  void open(std::string bytes, bool may_hold_workbook);
  void open_spreadsheet(std::unique_ptr<Spreadsheet> spreadsheet);
  void open_archive(std::string bytes, bool may_hold_workbook);

  std::string text_;
  std::unique_ptr<Archive> archive_;
  std::unique_ptr<Spreadsheet> spreadsheet_;
  std::vector<SheetName> sheets_;
};

}  // namespace poplab::table
