#pragma once

#include <set>
#include <string>

#include "core/table/formats/spreadsheet.hpp"
#include "core/table/formats/xml.hpp"

namespace poplab::table {

/// An ods file, from its `content.xml`; or a flat one, which is that XML alone.
class OpenDocument final : public Spreadsheet {
 public:
  static bool is_in(std::string_view xml);
  explicit OpenDocument(std::string xml);

  [[nodiscard]] Grid read(const SheetName& sheet) const override;

 private:
  struct Value {
    std::string text;
    Origin origin = Origin::typed;
  };

  /// Both start on a cell's opening tag, and end on its closing one.
  [[nodiscard]] Value value_of_cell(XmlReader& tag) const;
  [[nodiscard]] std::string text_of_cell(XmlReader& tag) const;

  std::string xml_;
  std::set<std::string> raised_styles_;
};

}  // namespace poplab::table
