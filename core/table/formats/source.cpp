#include "core/table/formats/source.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/table/cells/words.hpp"
#include "core/table/formats/binary_workbook.hpp"
#include "core/table/formats/compound_file.hpp"
#include "core/table/formats/delimited.hpp"
#include "core/table/formats/encoding.hpp"
#include "core/table/formats/open_document.hpp"
#include "core/table/formats/workbook.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {
namespace {

struct Signature {
  std::string_view start;
  const char* format;
};

constexpr std::array<Signature, 8> kOtherFormats = {{{"\x89PNG", "PNG"},
                                                     {"\xFF\xD8\xFF", "JPEG"},
                                                     {"GIF8", "GIF"},
                                                     {"%PDF", "PDF"},
                                                     {"{\\rtf", "RTF"},
                                                     {"Rar!\x1A", "RAR"},
                                                     {"7z\xBC\xAF", "7z"},
                                                     {"PAR1", "Parquet"}}};

[[noreturn]] void refuse_format(const char* format) {
  throw Refusal("not-a-table", {{"format", format}});
}

std::string as_text(std::string bytes) {
  for (const Signature& other : kOtherFormats) {
    if (bytes.starts_with(other.start)) refuse_format(other.format);
  }
  std::string text = decode_text(std::move(bytes));
  const std::string_view start = std::string_view(text).substr(0, 2000);
  const auto controls = std::count_if(start.begin(), start.end(), [](char c) {
    return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
  });
  if (controls > 8 && 20 * static_cast<std::size_t>(controls) > start.size()) {
    throw Refusal("not-a-table.binary");
  }
  const std::string opening = folded(start);
  for (const std::string_view tag : {"<!doctype", "<html", "<table"}) {
    if (opening.starts_with(tag)) refuse_format("HTML");
  }
  if (opening.starts_with("<?xml")) refuse_format("XML");
  for (const std::string_view bracket : {"{\"", "{ \"", "[{", "[ {", "[[", "[ ["}) {
    if (opening.starts_with(bracket)) refuse_format("JSON");
  }
  return text;
}

bool has_extension(const std::string& name, std::string_view extensions) {
  return !name.starts_with("__MACOSX/") &&
         is_among(folded(name.substr(name.rfind('.') + 1)), extensions);
}

std::string workbook_stream(const CompoundFile& file) {
  for (const std::string_view name : {"Workbook", "Book"}) {
    if (file.has(name)) return file.read(name);
  }
  if (file.has("EncryptedPackage")) throw Refusal("not-a-table.password");
  if (file.has("WordDocument")) refuse_format("Word");
  throw Refusal("not-a-table.binary");
}

}  // namespace

Source::Source(std::string bytes) {
  check_file_size(static_cast<double>(bytes.size()));
  open(bytes.starts_with("\x1F\x8B") ? gunzip(bytes) : std::move(bytes), true);
}

void Source::open(std::string bytes, bool may_hold_workbook) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"))
    return open_archive(std::move(bytes), may_hold_workbook);
  if (bytes.starts_with(CompoundFile::kSignature))
    return open_spreadsheet(std::make_unique<BinaryWorkbook>(workbook_stream(CompoundFile(bytes))));
  if (bytes.starts_with("<?xml") && OpenDocument::is_in(bytes))
    return open_spreadsheet(std::make_unique<OpenDocument>(decode_text(std::move(bytes))));
  archive_.reset();
  text_ = as_text(std::move(bytes));
  sheets_.emplace_back();
}

void Source::open_spreadsheet(std::unique_ptr<Spreadsheet> spreadsheet) {
  spreadsheet_ = std::move(spreadsheet);
  sheets_ = spreadsheet_->sheets();
  if (sheets_.empty()) throw Refusal("empty-file");
}

void Source::open_archive(std::string bytes, bool may_hold_workbook) {
  archive_ = std::make_unique<Archive>(std::move(bytes));
  if (Workbook::is_in(*archive_)) return open_spreadsheet(std::make_unique<Workbook>(*archive_));
  if (archive_->has("encrypted-package") ||
      (archive_->has("META-INF/manifest.xml") &&
       archive_->read("META-INF/manifest.xml").find(":encryption-data") != std::string::npos))
    throw Refusal("not-a-table.password");
  if (archive_->has("content.xml")) {
    std::string xml = decode_text(archive_->read("content.xml"));
    if (!OpenDocument::is_in(xml)) refuse_format("OpenDocument");
    return open_spreadsheet(std::make_unique<OpenDocument>(std::move(xml)));
  }
  if (archive_->has("xl/workbook.bin")) refuse_format("XLSB");
  if (archive_->has("word/document.xml")) refuse_format("Word");
  std::vector<std::string> workbooks;
  for (const std::string& name : archive_->names()) {
    if (has_extension(name, "csv tsv txt dat tab")) sheets_.push_back({name, name});
    if (has_extension(name, "xlsx xlsm xls ods")) workbooks.push_back(name);
  }
  if (sheets_.empty() && workbooks.size() == 1 && may_hold_workbook) {
    open(archive_->read(workbooks[0]), false);
  }
  if (sheets_.empty()) throw Refusal("not-a-table.archive");
}

Grid Source::read(const SheetName& sheet) {
  if (spreadsheet_) return spreadsheet_->read(sheet);
  return read_delimited(archive_ ? as_text(archive_->read(sheet.part)) : std::exchange(text_, {}));
}

}  // namespace poplab::table
