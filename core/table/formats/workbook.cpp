#include "core/table/formats/workbook.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "core/messages/message.hpp"
#include "core/table/cells/calendar.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/formats/encoding.hpp"
#include "core/table/formats/xml.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {
namespace {

constexpr std::size_t kMostColumns = 16'384;  // that the format allows
constexpr std::size_t kMostRows = 1'048'576;
constexpr std::size_t kMostSheets = 1000;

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
    relations[tag.attribute("Id")] = {type.substr(type.rfind('/') + 1),
                                      target.starts_with('/') ? target.substr(1) : folder + target};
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
  for (bool is_guide = false; tag.next() && !tag.closes(element);) {
    if (tag.opens("rPh") || tag.closes("rPh")) is_guide = tag.opens("rPh");
    if (tag.opens("t") && !is_guide) text += tag.text();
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

}  // namespace

bool Workbook::is_in(const Archive& archive) {
  const std::string part = main_part(archive);
  return archive.has(part) && part.ends_with(".xml") && part.find("workbook") != std::string::npos;
}

Workbook::Workbook(const Archive& archive) : archive_(archive) {
  const std::string part = main_part(archive);
  const std::map<std::string, Relation> relations = relations_of(archive, part);
  const std::string xml = decode_text(archive.read(part));
  std::map<std::string, bool> is_taken;
  for (XmlReader tag(xml); tag.next();) {
    if (tag.opens("workbookPr")) counts_from_1904_ |= is_among(tag.attribute("date1904"), "1 true");
    if (!tag.opens("sheet")) continue;
    const auto found = relations.find(tag.attribute("id"));
    if (found == relations.end() || sheets_.size() == kMostSheets ||
        std::exchange(is_taken[folded(found->second.part)], true)) {
      throw Refusal("damaged-file");
    }
    sheets_.push_back({tag.attribute("name"), found->second.part,
                       is_among(tag.attribute("state"), "hidden veryHidden")});
  }
  const std::string strings = part_of_type(relations, "sharedStrings", "xl/sharedStrings.xml");
  if (archive.has(strings)) read_strings(decode_text(archive.read(strings)));
  const std::string styles = part_of_type(relations, "styles", "xl/styles.xml");
  if (archive.has(styles)) read_styles(decode_text(archive.read(styles)));
}

void Workbook::read_strings(const std::string& xml) {
  for (XmlReader tag(xml); tag.next();) {
    if (!tag.opens("si")) continue;
    strings_ += rich_text(tag, "si");
    string_starts_.push_back(strings_.size());
  }
}

void Workbook::read_styles(const std::string& xml) {
  std::map<std::size_t, Format> custom;
  bool is_of_cells = false;
  for (XmlReader tag(xml); tag.next() && !tag.closes("cellXfs");) {
    is_of_cells = is_of_cells || tag.opens("cellXfs");
    if (!tag.opens("numFmt") && !(tag.opens("xf") && is_of_cells)) continue;
    const std::size_t id = whole_number(tag.attribute("numFmtId"), 0);
    if (tag.opens("numFmt")) {
      custom[id] = format_of(0, tag.attribute("formatCode"));
    } else {
      styles_.push_back(custom.count(id) != 0 ? custom[id] : format_of(id, ""));
    }
  }
}

Workbook::Format Workbook::format_of(std::size_t id, std::string_view code) {
  const auto within = [&](std::size_t first, std::size_t last) {
    return id >= first && id <= last;
  };
  if (within(18, 21) || within(45, 47)) return Format::clock;
  if (within(14, 22) || within(27, 36) || within(50, 58)) return Format::date;
  // What is quoted, escaped or in brackets is not a field of a date; but [h] counts hours.
  std::string letters;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || (c == '[' && code.substr(at, 2) != "[h")) {
      at = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      letters += c;
    }
  }
  letters = folded(letters);
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  if (has("#?") || (has("0") && !has(":")) || letters == "standard") return Format::number;
  if (has("yd") || (has("m") && !has("hs"))) return Format::date;
  return has("hs") ? Format::clock : Format::number;
}

std::string Workbook::number_text(const std::string& value, std::size_t style) const {
  constexpr double last_serial = 2'958'465;  // 31 December 9999
  constexpr int day = 86'400;
  const Format format = style < styles_.size() ? styles_[style] : Format::number;
  if (format == Format::number && value.size() < 16) return value;
  const std::optional<Numeral> numeral = read_numeral(value);
  if (!numeral) return value;
  const double number = numeral->roughly();
  // The shortest text of the same number: Excel saves 0.1 as 0.10000000000000001.
  // `fmt::format` would add all of its other conversions to the page.
  if (format == Format::number || number < 0 || number > last_serial) {
    return fmt::to_string(number);
  }
  const long long seconds = std::llround(number * day);
  const auto padded = [](long long part) { return (part < 10 ? "0" : "") + std::to_string(part); };
  const auto clock = [&](long long s) {
    return padded(s / 3600) + ":" + padded(s / 60 % 60) + ":" + padded(s % 60);
  };
  if (format == Format::clock && number < 1000) return clock(seconds);
  const Date date = serial_date(static_cast<int>(seconds / day), counts_from_1904_);
  return std::to_string(date.year) + "-" + padded(date.month) + "-" + padded(date.day) + " " +
         (seconds % day == 0 ? "" : clock(seconds % day));
}

Grid Workbook::read(const SheetName& sheet) const {
  Grid grid;
  std::unordered_map<std::size_t, Grid::Slot> kept;
  const auto shared = [&](std::size_t index) {
    if (index >= string_starts_.size() - 1) throw Refusal("damaged-file");
    const auto [found, is_new] = kept.try_emplace(index);
    const std::string_view up_to_end(strings_.data(), string_starts_[index + 1]);
    if (is_new) found->second = grid.keep(up_to_end.substr(string_starts_[index]));
    return found->second;
  };
  const std::string xml = decode_text(archive_.read(sheet.part));
  std::size_t row = 1;
  std::size_t next_column = 0;
  std::size_t filled = 0;
  std::size_t cells = 0;  // with those of rows that the grid drops as empty
  for (XmlReader tag(xml); tag.next() && !tag.closes("sheetData");) {
    if (tag.opens("row")) {
      const std::size_t number = std::min(whole_number(tag.attribute("r"), row), kMostRows);
      if (number > row) grid.end_row(std::exchange(row, number));  // the empty ones between
    }
    if (tag.closes("row")) {
      grid.end_row(row++);
      next_column = filled = 0;
    }
    if (!tag.opens("c")) continue;
    const std::size_t column = column_of(tag.attribute("r"), next_column);
    const std::string type = tag.attribute("t");
    const std::size_t style = whole_number(tag.attribute("s"), 0);
    const std::string value = cell_contents(tag);
    next_column = column + 1;
    if (value.empty() || (type == "str" && value.starts_with('='))) continue;
    if (column < filled || column >= kMostColumns) throw Refusal("damaged-file");
    check_table_size(cells += next_column - filled, 0);
    for (; filled < column; ++filled) grid.add({});
    ++filled;
    if (type == "s") {
      grid.add(shared(whole_number(value, string_starts_.size())));
    } else if (type == "b") {
      grid.add(grid.keep(value == "0" ? "FALSE" : "TRUE"));
    } else if (type.empty() || type == "n") {
      grid.add(grid.keep(number_text(value, style), Origin::stored));
    } else {
      grid.add(grid.keep(value));
    }
  }
  return grid;
}

}  // namespace poplab::table
