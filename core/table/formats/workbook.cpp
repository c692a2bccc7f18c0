#include "core/table/formats/workbook.hpp"

#include <charconv>
#include <map>
#include <set>

#include "core/table/cells/duration.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/formats/bytes.hpp"
#include "core/table/formats/encoding.hpp"
#include "core/table/formats/xml.hpp"

namespace poplab::table {
namespace {

std::size_t whole_number(std::string_view text, std::size_t fallback) {
  std::from_chars(text.data(), text.data() + text.size(), fallback);
  return fallback;
}

struct Relation {
  std::string type;
  std::string part;
};

/// The parts that a part refers to, by their identifiers.
std::map<std::string, Relation> relations_of(const Archive& archive, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  std::map<std::string, Relation> relations;
  const std::string xml = archive.has(list) ? decode_text(archive.read(list)) : "";
  for (XmlReader tag(xml); tag.next();) {
    if (!tag.opens("Relationship")) continue;
    const std::string type = tag.attribute("Type");
    const std::string target = tag.attribute("Target");
    relations[tag.attribute("Id")] = {
        type.substr(type.rfind('/') + 1),
        plain_path(target.starts_with('/') ? target : folder + target)};
  }
  return relations;
}

std::string part_of_type(const std::map<std::string, Relation>& relations, std::string_view type,
                         const std::string& usual) {
  for (const auto& [id, relation] : relations) {
    if (relation.type == type) return relation.part;
  }
  return usual;
}

std::string main_part(const Archive& archive) {
  return part_of_type(relations_of(archive, ""), "officeDocument", "xl/workbook.xml");
}

/// The runs of a string, joined, without their guides to pronunciation.
std::string rich_text(XmlReader& tag, std::string_view element) {
  std::string text;
  bool is_raised = false;
  for (bool is_guide = false; tag.next() && !tag.closes(element);) {
    if (tag.opens("rPh") || tag.closes("rPh")) is_guide = tag.opens("rPh");
    if (tag.opens("r") || tag.opens("vertAlign")) is_raised = tag.attribute("val") == "superscript";
    if (tag.opens("t") && !is_guide)
      is_raised ? append_raised(text, tag.text()) : void(text += tag.text());
  }
  return text;
}

/// From 0, of a reference such as `AB12`.
std::size_t column_of(std::string_view reference, std::size_t fallback) {
  std::size_t column = 0;
  for (std::size_t i = 0; i < reference.size() && i < 4 && is_upper(reference[i]); ++i) {
    column = 26 * column + static_cast<std::size_t>(reference[i] - 'A' + 1);
  }
  return column == 0 ? fallback : column - 1;
}

/// A formula that was saved without its value is given as it was typed, so that it can be named.
std::string cell_contents(XmlReader& tag) {
  std::string value;
  std::string formula;
  while (tag.next() && !tag.closes("c")) {
    if (tag.opens("v")) value = tag.text();
    if (tag.opens("f")) formula = "=" + tag.text();
    if (tag.opens("is")) value = rich_text(tag, "is");
  }
  return value.empty() ? formula : value;
}

/// They are listed after the cells, as in `A2:A3`.
void read_merges(std::string_view xml, SheetBuilder& builder) {
  const auto row_of = [](std::string_view reference) {
    return whole_number(
        reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())), 0);
  };
  for (XmlReader tag(xml.substr(std::min(xml.rfind("sheetData>"), xml.size()))); tag.next();) {
    if (!tag.opens("mergeCell")) continue;
    const std::string range = tag.attribute("ref");
    builder.merge_down(row_of(range), column_of(range, 0),
                       row_of(range.substr(range.find(':') + 1)));
  }
}

}  // namespace

bool Workbook::is_in(const Archive& archive) {
  const std::string part = main_part(archive);
  return archive.has(part) && part.ends_with(".xml") && part.find("workbook") != std::string::npos;
}

Workbook::Workbook(const Archive& archive) : archive_(archive) {
  const std::string part = main_part(archive);
  const std::map<std::string, Relation> relations = relations_of(archive, part);
  const std::string xml = decode_text(archive.read(part));
  std::set<std::string> taken;
  for (XmlReader tag(xml); tag.next();) {
    if (tag.opens("workbookPr")) counts_from_1904_ |= is_among(tag.attribute("date1904"), "1 true");
    // A module of macros is listed as a sheet, but with no part.
    if (!tag.opens("sheet") || tag.attribute("id").empty()) continue;
    const auto found = relations.find(tag.attribute("id"));
    require(found != relations.end() && taken.insert(folded(found->second.part)).second);
    add_sheet({tag.attribute("name"), found->second.part,
               is_among(tag.attribute("state"), "hidden veryHidden")});
  }
  const std::string strings = part_of_type(relations, "sharedStrings", "xl/sharedStrings.xml");
  if (archive.has(strings)) read_strings(decode_text(archive.read(strings)));
  const std::string styles = part_of_type(relations, "styles", "xl/styles.xml");
  if (archive.has(styles)) read_styles(decode_text(archive.read(styles)));
}

void Workbook::read_strings(const std::string& xml) {
  for (XmlReader tag(xml); tag.next();) {
    if (tag.opens("si")) strings_.add(rich_text(tag, "si"));
  }
}

void Workbook::read_styles(const std::string& xml) {
  std::map<std::size_t, NumberFormat> custom;
  bool is_of_cells = false;
  for (XmlReader tag(xml); tag.next() && !tag.closes("cellXfs");) {
    is_of_cells = is_of_cells || tag.opens("cellXfs");
    if (!tag.opens("numFmt") && !(tag.opens("xf") && is_of_cells)) continue;
    const std::size_t id = tag.whole_number("numFmtId", 0);
    if (tag.opens("numFmt")) {
      custom[id] = format_of(0, tag.attribute("formatCode"));
    } else {
      styles_.push_back(custom.count(id) != 0 ? custom[id] : format_of(id, ""));
    }
  }
}

std::string Workbook::number_text(const std::string& value, std::size_t style) const {
  const NumberFormat format = style < styles_.size() ? styles_[style] : NumberFormat::number;
  if (format == NumberFormat::number && value.size() < 16) return value;
  const std::optional<Numeral> numeral = read_numeral(value);
  return numeral ? shown_text(numeral->roughly(), format, counts_from_1904_) : value;
}

Grid Workbook::read(const SheetName& sheet) const {
  const std::string xml = decode_text(archive_.read(sheet.part));
  SheetBuilder builder;
  read_merges(xml, builder);
  std::size_t row = 1;
  std::size_t next_column = 0;
  for (XmlReader tag(xml); tag.next() && !tag.closes("sheetData");) {
    if (tag.opens("row")) row = std::max(row, std::min(tag.whole_number("r", row), kMostSheetRows));
    if (tag.closes("row")) {
      builder.end_row(row++);
      next_column = 0;
    }
    if (!tag.opens("c")) continue;
    const std::size_t column = column_of(tag.attribute("r"), next_column);
    const std::string type = tag.attribute("t");
    const std::size_t style = tag.whole_number("s", 0);
    const std::string value = cell_contents(tag);
    next_column = column + 1;
    if (value.empty() || (type == "str" && value.starts_with('='))) continue;
    if (type == "s") {
      builder.put(column, builder.keep_shared(strings_, whole_number(value, SIZE_MAX)));
    } else if (type == "b") {
      builder.put(column, builder.keep(value == "0" ? "FALSE" : "TRUE"));
    } else if (type.empty() || type == "n") {
      builder.put(column, builder.keep(number_text(value, style), Origin::stored));
    } else if (const auto hours = type == "d" ? read_iso_duration(value) : std::nullopt) {
      builder.put(column,
                  builder.keep(shown_text(*hours / 24, NumberFormat::hours), Origin::stored));
    } else {
      builder.put(column, builder.keep(value));
    }
  }
  return builder.finish();
}

}  // namespace poplab::table
