#pragma once

#include <string>
#include <vector>

#include "core/table/formats/archive.hpp"
#include "core/table/formats/number_format.hpp"
#include "core/table/formats/spreadsheet.hpp"

namespace poplab::table {

/// An xlsx file.
class Workbook final : public Spreadsheet {
 public:
  static bool is_in(const Archive& archive);
  /// The archive must outlive it.
  explicit Workbook(const Archive& archive);

  [[nodiscard]] Grid read(const SheetName& sheet) const override;

 private:
  void read_strings(const std::string& xml);
  void read_styles(const std::string& xml);
  [[nodiscard]] std::string number_text(const std::string& value, std::size_t style) const;

  const Archive& archive_;
  SharedStrings strings_;
  std::vector<NumberFormat> styles_;
  bool counts_from_1904_ = false;
};

}  // namespace poplab::table
