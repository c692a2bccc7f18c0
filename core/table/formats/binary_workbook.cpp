#include "core/table/formats/binary_workbook.hpp"

#include <algorithm>
#include <cstring>
#include <map>

#include "core/table/formats/bytes.hpp"

namespace poplab::table {
namespace {

enum BiffRecord : unsigned {
  kFormula = 0x0006,
  kEndOfPart = 0x000A,
  kDateSystem = 0x0022,
  kPassword = 0x002F,
  kFont = 0x0031,
  kSheetName = 0x0085,
  kPackedNumbers = 0x00BD,
  kRichLabel = 0x00D6,
  kStyle = 0x00E0,
  kMergedCells = 0x00E5,
  kSharedStrings = 0x00FC,
  kSharedLabel = 0x00FD,
  kNumber = 0x0203,
  kLabel = 0x0204,
  kTruthOrError = 0x0205,
  kFormulaText = 0x0207,
  kPackedNumber = 0x027E,
  kFormatCode = 0x041E,
  kStartOfPart = 0x0809,
};

/// Four bytes: a whole number or the top of a double, and perhaps in hundredths.
double unpacked_number(std::size_t packed) {
  const auto upper = static_cast<std::uint32_t>(packed & ~std::size_t{3});
  double value = static_cast<double>(static_cast<std::int32_t>(upper)) / 4;
  if ((packed & 2U) == 0) {
    const std::uint64_t bits = std::uint64_t{upper} << 32U;
    std::memcpy(&value, &bits, sizeof value);
  }
  return (packed & 1U) != 0 ? value / 100 : value;
}

}  // namespace

BinaryWorkbook::BinaryWorkbook(std::string stream) : stream_(std::move(stream)) {
  constexpr std::uint64_t excel_97 = 0x0600;
  require(little_endian(stream_, 0, 2) == kStartOfPart);
  is_unicode_ = little_endian(stream_, 4, 2) >= excel_97;
  BiffReader record(stream_, is_unicode_);
  std::map<std::size_t, NumberFormat> custom;
  for (unsigned type = 0; (type = record.next()) != kEndOfPart;) {
    if (type == kPassword) throw Refusal("not-a-table.password");
    if (type == kDateSystem) counts_from_1904_ = record.number(2) == 1;
    if (type == kSheetName) read_sheet_name(record);
    if (type == kFont) {
      if (raised_fonts_.size() == 4) raised_fonts_.push_back(false);  // no font has the number 4
      record.skip(8);
      raised_fonts_.push_back(record.number(2) == 1);
    } else if (type == kFormatCode) {
      const std::size_t id = record.number(2);
      custom[id] = format_of(0, record.text(is_unicode_ ? 2 : 1));
    } else if (type == kStyle) {
      record.skip(2);
      const std::size_t id = record.number(2);
      styles_.push_back(custom.contains(id) ? custom[id] : format_of(id, ""));
    } else if (type == kSharedStrings) {
      record.skip(4);
      for (std::size_t left = record.number(4); left > 0 && record.has_more(); --left)
        read_shared_string(record);
    }
  }
}

void BinaryWorkbook::read_sheet_name(BiffReader& record) {
  const std::size_t offset = record.number(4);
  const bool is_hidden = (record.number(1) & 3U) != 0;
  const bool has_cells = record.number(1) == 0;  // and is no chart or macro
  const auto starts_here = [&](const SheetName& sheet) { return sheet.offset == offset; };
  require(std::none_of(sheets().begin(), sheets().end(), starts_here));
  if (has_cells) add_sheet({record.text(1), "", is_hidden, offset});
}

void BinaryWorkbook::read_shared_string(BiffReader& record) {
  const std::size_t length = record.number(2);
  const std::size_t flags = record.number(1);
  const std::size_t runs = (flags & 8U) != 0 ? record.number(2) : 0;
  const std::size_t pronunciation = (flags & 4U) != 0 ? record.number(4) : 0;
  const std::u16string characters = record.characters(length, (flags & 1U) != 0);
  std::string text;
  bool is_raised = false;
  for (std::size_t run = 0, start = 0; run <= runs; ++run) {
    const std::size_t end = run < runs ? std::clamp(record.number(2), start, length) : length;
    const std::string part = to_utf8(std::u16string_view(characters).substr(start, end - start));
    is_raised ? append_raised(text, part) : void(text += part);
    const std::size_t font = run < runs ? record.number(2) : 0;
    is_raised = font < raised_fonts_.size() && raised_fonts_[font];
    start = end;
  }
  record.skip(pronunciation);
  strings_.add(text);
}

/// Gathers the cells of one sheet, which may come in any order.
class BinaryWorkbook::SheetReader {
 public:
  SheetReader(const BinaryWorkbook& book, std::size_t offset)
      : book_(book), record_(from(book.stream_, offset), book.is_unicode_) {}

  Grid read() {
    require(record_.next() == kStartOfPart);
    // A chart on the sheet is a part within it, with numbers of its own.
    for (std::size_t depth = 1; depth > 0;) {
      const unsigned type = record_.next();
      if (type == kStartOfPart) ++depth;
      if (type == kEndOfPart) --depth;
      if (depth == 1) take(type);
    }
    std::stable_sort(cells_.begin(), cells_.end(),
                     [](const Placed& a, const Placed& b) { return a.place() < b.place(); });
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      const Placed& cell = cells_[k];
      const bool is_last = k + 1 == cells_.size();
      if (is_last || cells_[k + 1].place() != cell.place()) builder_.put(cell.column, cell.slot);
      if (is_last || cells_[k + 1].row != cell.row) builder_.end_row(cell.row + 1U);
    }
    return builder_.finish();
  }

 private:
  struct Placed {
    std::uint16_t row = 0;
    std::uint16_t column = 0;
    Grid::Slot slot = {};

    [[nodiscard]] std::uint32_t place() const { return std::uint32_t{row} << 16U | column; }
  };

  void take(unsigned type) {
    switch (type) {
      case kMergedCells: return take_merges();
      case kFormulaText: return put_text(record_.text(2));
      case kFormula:
      case kLabel:
      case kNumber:
      case kPackedNumber:
      case kPackedNumbers:
      case kRichLabel:
      case kSharedLabel:
      case kTruthOrError: return take_cell(type);
      default: return;
    }
  }

  void take_cell(unsigned type) {
    at_.row = static_cast<std::uint16_t>(record_.number(2));
    at_.column = static_cast<std::uint16_t>(record_.number(2));
    std::size_t style = record_.number(2);
    if (type == kNumber) return put_number(record_.real(), style);
    if (type == kLabel || type == kRichLabel) return put_text(record_.text(2));
    if (type == kSharedLabel) return put(builder_.keep_shared(book_.strings_, record_.number(4)));
    if (type == kFormula) return put_result(record_.real(), style);
    if (type == kTruthOrError) {
      const bool is_true = record_.number(1) != 0;
      return put_text(record_.number(1) != 0 ? "#N/A" : (is_true ? "TRUE" : "FALSE"));
    }
    // Several in a row each have a style, and the number of the last column follows them.
    for (; record_.has_more(); ++at_.column) {
      put_number(unpacked_number(record_.number(4)), style);
      if (type == kPackedNumber) return;
      style = record_.number(2);
    }
  }

  /// A formula whose result is no number has, in its place, a NaN that tells the kind.
  void put_result(double result, std::size_t style) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &result, sizeof bits);
    if (bits >> 48U != 0xFFFF) return put_number(result, style);
    if ((bits & 0xFFU) == 1) put_text((bits >> 16U & 0xFFU) != 0 ? "TRUE" : "FALSE");
    if ((bits & 0xFFU) == 2) put_text("#N/A");
  }

  void take_merges() {
    for (std::size_t left = record_.number(2); left > 0; --left) {
      const std::size_t first_row = record_.number(2);
      const std::size_t last_row = record_.number(2);
      builder_.merge_down(first_row + 1, record_.number(2), last_row + 1);
      record_.skip(2);
    }
  }

  void put(Grid::Slot slot) {
    if (slot.look != Look::empty) cells_.push_back({at_.row, at_.column, slot});
  }
  void put_text(std::string_view text) { put(builder_.keep(text)); }

  void put_number(double number, std::size_t style) {
    const NumberFormat format =
        style < book_.styles_.size() ? book_.styles_[style] : NumberFormat::number;
    put(builder_.keep(shown_text(number, format, book_.counts_from_1904_), Origin::stored));
  }

  const BinaryWorkbook& book_;
  BiffReader record_;
  SheetBuilder builder_;
  std::vector<Placed> cells_;
  Placed at_;
};

Grid BinaryWorkbook::read(const SheetName& sheet) const {
  return SheetReader(*this, sheet.offset).read();
}

}  // namespace poplab::table
