#include "core/table/formats/delimited.hpp"

#include <algorithm>

#include "core/table/cells/units.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/formats/separator.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {
namespace {

/// Places along a line, in characters.
struct Extent {
  std::size_t start = std::string_view::npos;
  std::size_t end = 0;
};

std::vector<Extent> extents_of(const Record& record) {
  std::vector<Extent> extents;
  const char* reached = record.line.data();
  std::size_t place = 0;
  const auto advance_to = [&](const char* target) {
    for (; reached < target; ++reached) {
      if ((static_cast<unsigned char>(*reached) & 0xC0U) != 0x80U) ++place;
    }
    return place;
  };
  for (const Record::Field& field : record.fields) {
    const std::size_t start = advance_to(field.text.data());
    extents.push_back({start, advance_to(field.text.data() + field.text.size())});
  }
  return extents;
}

/// Where the columns of the full rows lie; nothing if they do not line up.
std::vector<Extent> column_extents(std::string_view text, const Division& division) {
  std::vector<Extent> columns(division.width);
  RecordReader reader(text, division.separator);
  Record record;
  bool is_padded = false;
  for (int left = 300; left > 0 && reader.next(record); --left) {
    const auto figures = std::count_if(record.fields.begin(), record.fields.end(),
                                       [](const auto& field) { return has_digit(field.text); });
    if (record.fields.size() != columns.size() || record.is_comment || figures < 2) continue;
    if (record.line.find('\t') != std::string_view::npos) return {};
    is_padded = is_padded || record.line.find("  ") != std::string_view::npos;
    const std::vector<Extent> extents = extents_of(record);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      columns[i] = {std::min(columns[i].start, extents[i].start),
                    std::max(columns[i].end, extents[i].end)};
    }
  }
  const auto touch = [](const Extent& left, const Extent& right) { return left.end > right.start; };
  const bool lines_up = std::adjacent_find(columns.begin(), columns.end(), touch) == columns.end();
  return is_padded && lines_up ? columns : std::vector<Extent>();
}

/// Gives a short row its empty cells, if each of its fields lies under a column of its own.
void fill_holes(Record& record, const std::vector<Extent>& columns) {
  if (record.fields.size() < 2 || record.fields.size() >= columns.size()) return;
  const std::vector<Extent> extents = extents_of(record);
  std::vector<Record::Field> placed;
  for (std::size_t i = 0; i < extents.size(); ++i) {
    while (placed.size() < columns.size() && columns[placed.size()].end <= extents[i].start) {
      placed.emplace_back();
    }
    if (placed.size() == columns.size() || columns[placed.size()].start >= extents[i].end) return;
    placed.push_back(record.fields[i]);
  }
  placed.resize(columns.size());
  record.fields = std::move(placed);
}

/// The columns of the first full row that only give the unit of the number before them.
std::vector<std::size_t> unit_columns(std::string_view text, const Division& division) {
  RecordReader reader(text, division.separator);
  Record record;
  std::vector<std::size_t> columns;
  for (int left = 300; left > 0 && columns.empty() && reader.next(record); --left) {
    for (std::size_t i = 1; record.fields.size() == division.width && i < division.width; ++i) {
      const std::string_view cell = record.fields[i].text;
      if (has_digit(record.fields[i - 1].text) &&
          !(unit_in(cell, Dimension::amount).empty() && unit_in(cell, Dimension::time).empty()))
        columns.push_back(i);
    }
  }
  return columns;
}

/// A header may part its names with gaps above rows that single spaces part, or the reverse. Over
/// `700 mg` it has one name for the two.
void refit_header(Record& record, const Division& division, const std::vector<std::size_t>& units) {
  if (record.fields.size() == division.width || has_digit(record.line)) return;
  for (const Separator::Kind kind : {Separator::Kind::gaps, Separator::Kind::spaces}) {
    Record again;
    RecordReader(record.line, {kind}).next(again);
    if (again.fields.size() + units.size() == division.width &&
        record.fields.size() != division.width) {
      for (const std::size_t column : units)
        again.fields.insert(again.fields.begin() + static_cast<std::ptrdiff_t>(column),
                            {record.line.substr(0, 0), false});
    }
    if (again.fields.size() == division.width) record.fields = again.fields;
  }
}

/// The bars at both ends of a Markdown row enclose it.
void drop_outer_bars(Record& record) {
  const std::string_view line = trimmed(record.line);
  if (record.fields.size() < 3 || !line.starts_with('|') || !line.ends_with('|')) return;
  record.fields.pop_back();
  record.fields.erase(record.fields.begin());
}

std::string undoubled(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); at += text[at] == '"' ? 2 : 1) plain += text[at];
  return plain;
}

/// How many pairs of neighbouring characters pass a test. It stops at the limit on cells, of which
/// `already` are taken.
template <typename Test>
std::size_t count_pairs(std::string_view text, std::size_t already, const Test& is_counted) {
  // A block's count fits in a byte, so its loop compiles to vectors of bytes.
  constexpr std::size_t block = 240;
  std::size_t total = 0;
  std::size_t at = 1;
  for (; at + block <= text.size(); at += block) {
    const char* const start = &text[at];
    std::uint8_t in_block = 0;
    for (std::size_t i = 0; i < block; ++i) in_block += is_counted(*(start + i - 1), start[i]);
    total += in_block;
    check_table_size(already + total, 0);
  }
  for (; at < text.size(); ++at) total += is_counted(text[at - 1], text[at]);
  return total;
}

/// Counts first, so that too large a table is refused at once and any other is stored without
/// waste. Between blanks, only the words that begin with a digit are counted.
void make_room(Grid& grid, Separator separator) {
  const std::string_view text = grid.text();
  const auto ends_row = [](char a, char b) { return a != '\n' && b == '\n'; };
  const auto starts_figure = [](char a, char b) { return a <= ' ' && b >= '0' && b <= '9'; };
  const auto parts_cells = [mark = separator.character](char /*a*/, char b) { return b == mark; };
  const std::size_t rows = count_pairs(text, 0, ends_row);
  grid.reserve(rows, separator.is_blank() ? count_pairs(text, 0, starts_figure)
                                          : rows + count_pairs(text, rows, parts_cells));
}

}  // namespace

Grid read_delimited(std::string whole) {
  Grid grid(std::move(whole));
  const std::string_view text = grid.text();
  const Division division = find_division(text);
  const Separator separator = division.separator;
  make_room(grid, separator);
  if (separator.character == ',') grid.divider = Grid::Divider::commas;
  std::vector<Extent> columns;
  std::vector<std::size_t> units;
  if (separator.is_blank()) {
    units = unit_columns(text, division);
    grid.divider = Grid::Divider::spaces;
    columns = column_extents(text, division);
  }
  const Origin unquoted = separator.character == ',' ? Origin::bare : Origin::typed;

  RecordReader reader(text, separator);
  Record record;
  if (declared_separator(text)) reader.next(record);
  while (reader.next(record)) {
    if (separator.character == '|') drop_outer_bars(record);
    if (separator.is_blank()) {
      refit_header(record, division, units);
      fill_holes(record, columns);
    }
    for (const auto& [field, is_quoted] : record.fields) {
      if (is_quoted && field.find('"') != std::string_view::npos) {
        grid.add(grid.keep(grid.overwrite(field, undoubled(field)), Origin::quoted));
      } else {
        grid.add(grid.keep(field, is_quoted ? Origin::quoted : unquoted));
      }
    }
    grid.end_row(record.number, record.is_comment);
  }
  return grid;
}

}  // namespace poplab::table
