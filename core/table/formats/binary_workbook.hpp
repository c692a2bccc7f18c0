#pragma once

#include <string>
#include <vector>

#include "core/table/formats/biff.hpp"
#include "core/table/formats/number_format.hpp"
#include "core/table/formats/spreadsheet.hpp"

namespace poplab::table {

/// An xls file of Excel 5 to 2003, from the stream that its container holds.
class BinaryWorkbook final : public Spreadsheet {
 public:
  explicit BinaryWorkbook(std::string stream);

  [[nodiscard]] Grid read(const SheetName& sheet) const override;

 private:
  class SheetReader;

  void read_sheet_name(BiffReader& record);
  void read_shared_string(BiffReader& record);

  std::string stream_;
  bool is_unicode_ = true;
  bool counts_from_1904_ = false;
  std::vector<bool> raised_fonts_;
  std::vector<NumberFormat> styles_;
  SharedStrings strings_;
};

}  // namespace poplab::table
