#include "core/table/formats/open_document.hpp"

#include <algorithm>

#include "core/table/cells/duration.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/formats/bytes.hpp"
#include "core/table/formats/number_format.hpp"

namespace poplab::table {
namespace {

/// One short tag can stand for a million copies of a cell or a row.
constexpr std::size_t kMostCopies = 2'000'000;

/// Goes to the end of the element that has just opened, whatever it holds.
void skip_element(XmlReader& tag, std::string_view name) {
  for (std::size_t depth = 1; depth > 0 && tag.next();) {
    if (tag.opens(name)) ++depth;
    if (tag.closes(name)) --depth;
  }
}

std::size_t count_in(const XmlReader& tag, std::string_view attribute) {
  return std::clamp<std::size_t>(tag.whole_number(attribute, 1), 1, kMostSheetRows);
}

/// `super 58%`, or `33% 58%`: a rise, and then a size.
bool is_raised(std::string_view position) {
  return position.starts_with("super") ||
         (!position.empty() && is_digit(position[0]) && position[0] != '0');
}

}  // namespace

bool OpenDocument::is_in(std::string_view xml) {
  return xml.find("<office:spreadsheet") != std::string_view::npos;
}

OpenDocument::OpenDocument(std::string xml) : xml_(std::move(xml)) {
  std::set<std::string> hidden_styles;
  std::string style;
  for (XmlReader tag(xml_); tag.next();) {
    if (tag.opens("style")) style = tag.attribute("name");
    if (tag.opens("text-properties") && is_raised(tag.attribute("text-position")))
      raised_styles_.insert(style);
    if (tag.opens("table-properties") && tag.attribute("display") == "false")
      hidden_styles.insert(style);
    if (tag.opens("dde-links")) skip_element(tag, "dde-links");
    if (!tag.opens("table")) continue;
    const SheetName sheet = {tag.attribute("name"), "",
                             hidden_styles.contains(tag.attribute("style-name")),
                             xml_.size() - tag.bytes_left()};
    skip_element(tag, "table");
    if (xml_.size() - tag.bytes_left() > sheet.offset) add_sheet(sheet);
  }
}

std::string OpenDocument::text_of_cell(XmlReader& tag) const {
  std::string text;
  std::vector<bool> spans;  // whether each open one is raised
  for (bool in_paragraph = false; tag.next() && !tag.closes("table-cell");) {
    for (const std::string_view aside : {"annotation", "frame", "custom-shape", "table"}) {
      if (tag.opens(aside)) skip_element(tag, aside);
    }
    if (tag.opens("p") || tag.closes("p")) in_paragraph = tag.opens("p");
    if (tag.opens("span")) spans.push_back(raised_styles_.contains(tag.attribute("style-name")));
    if (tag.closes("span") && !spans.empty()) spans.pop_back();
    if (tag.opens("p") || tag.opens("s") || tag.opens("tab") || tag.opens("line-break"))
      text += ' ';
    if (!in_paragraph) continue;
    if (!spans.empty() && spans.back()) {
      append_raised(text, tag.text());
    } else {
      text += tag.text();
    }
  }
  return text;
}

OpenDocument::Value OpenDocument::value_of_cell(XmlReader& tag) const {
  const std::string type = tag.attribute("value-type");
  const std::string value =
      tag.attribute(type == "date" || type == "time" ? type + "-value" : "value");
  const std::string formula = tag.attribute("formula");
  const std::string shown(trimmed(text_of_cell(tag)));
  // A formula that failed is saved with the value 0.
  if (!formula.empty() && (shown.starts_with('#') || shown.starts_with("Err:"))) return {"#N/A"};
  if (type == "date") return {value};
  if (const auto hours = type == "time" ? read_iso_duration(value) : std::nullopt)
    return {shown_text(*hours / 24, NumberFormat::hours), Origin::stored};
  const std::optional<Numeral> numeral = read_numeral(value);
  if (numeral && is_among(type, "float percentage currency")) {
    const NumberFormat format = type == "percentage" ? NumberFormat::percent : NumberFormat::number;
    return {shown_text(numeral->roughly(), format), Origin::stored};
  }
  // One that was saved without its value is given as it was typed, so that it can be named.
  return {shown.empty() && type.empty()
              ? formula.substr(std::min(formula.find('='), formula.size()))
              : shown};
}

Grid OpenDocument::read(const SheetName& sheet) const {
  SheetBuilder builder;
  std::vector<std::pair<std::size_t, Grid::Slot>> cells;
  std::size_t row = 1;
  std::size_t column = 0;
  std::size_t row_count = 1;
  double copies = 0;
  const auto copy = [&](std::size_t count, std::size_t width) {
    copies += static_cast<double>(count - 1) * static_cast<double>(width);
    if (copies > kMostCopies) throw Refusal("limit.table-copies", {{"limit", double{kMostCopies}}});
  };
  for (XmlReader tag(std::string_view(xml_).substr(sheet.offset));
       tag.next() && !tag.closes("table");) {
    if (tag.opens("shapes")) skip_element(tag, "shapes");
    if (tag.opens("table-row")) row_count = count_in(tag, "number-rows-repeated");
    if (tag.opens("covered-table-cell")) {
      column = std::min(column + count_in(tag, "number-columns-repeated"), kMostSheetColumns);
      skip_element(tag, "covered-table-cell");
    } else if (tag.opens("table-cell")) {
      const std::size_t count = count_in(tag, "number-columns-repeated");
      builder.merge_down(row, column, row + count_in(tag, "number-rows-spanned") - 1);
      if (const Value value = value_of_cell(tag); !value.text.empty()) {
        require(column + count <= kMostSheetColumns);
        copy(count, 1);
        const Grid::Slot slot = builder.keep(value.text, value.origin);
        for (std::size_t k = 0; k < count; ++k) cells.emplace_back(column + k, slot);
      }
      column = std::min(column + count, kMostSheetColumns);
    } else if (tag.closes("table-row")) {
      if (!cells.empty()) copy(row_count, cells.back().first + 1);
      for (std::size_t k = 0; k < row_count && !cells.empty(); ++k) {
        for (const auto& [place, slot] : cells) builder.put(place, slot);
        builder.end_row(row + k);
      }
      row = std::min(row + row_count, 16 * kMostSheetRows);
      cells.clear();
      column = 0;
    }
  }
  return builder.finish();
}

}  // namespace poplab::table
