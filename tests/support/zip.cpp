#include "tests/support/zip.hpp"

#include <cstdint>

namespace poplab::test {
namespace {

std::size_t crc32(const std::string& bytes) {
  std::uint32_t crc = 0xFFFFFFFF;
  for (const char byte : bytes) {
    crc ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) != 0 ? 0xEDB88320 : 0);
  }
  return ~crc;
}

}  // namespace

std::string little_endian(std::size_t value, int length) {
  std::string bytes;
  for (int i = 0; i < length; ++i, value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
  return bytes;
}

std::string zipped(const Parts& parts) {
  std::string files;
  std::string directory;
  for (const auto& [name, contents] : parts) {
    const std::string common = little_endian(20, 2) + std::string(8, '\0') +
                               little_endian(crc32(contents), 4) +
                               little_endian(contents.size(), 4) +
                               little_endian(contents.size(), 4) + little_endian(name.size(), 4);
    directory += "PK\1\2" + little_endian(20, 2) + common + std::string(10, '\0');
    directory += little_endian(files.size(), 4) + name;
    files.append("PK\3\4").append(common).append(name).append(contents);
  }
  const std::string count = little_endian(parts.size(), 2);
  return files + directory + "PK\5\6" + std::string(4, '\0') + count + count +
         little_endian(directory.size(), 4) + little_endian(files.size(), 6);
}

Parts workbook_parts(const Parts& sheets, const std::string& strings, const std::string& styles,
                     const std::string& properties) {
  Parts parts = {{"xl/sharedStrings.xml", "<sst>" + strings + "</sst>"},
                 {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
  std::string list;
  std::string relations;
  for (const auto& [name, rows] : sheets) {
    const std::string id = "s" + std::to_string(parts.size());
    list.append("<sheet name='").append(name).append("' r:id='").append(id).append("'/>");
    relations.append("<Relationship Id='").append(id).append("' Target='").append(id);
    relations += ".xml'/>";
    parts.emplace_back("xl/" + id + ".xml", "<?xml version='1.0'?><worksheet><sheetData>" + rows +
                                                "</sheetData></worksheet>");
  }
  parts.emplace_back("xl/_rels/workbook.xml.rels",
                     "<Relationships>" + relations + "</Relationships>");
  parts.emplace_back("xl/workbook.xml",
                     "<workbook>" + properties + "<sheets>" + list + "</sheets></workbook>");
  return parts;
}

std::string open_document(const std::string& rows, const std::string& styles) {
  return zipped(
      {{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"},
       {"content.xml", "<office:document-content>" + styles +
                           "<office:spreadsheet><table:table table:name='A'>" + rows +
                           "</table:table></office:spreadsheet></office:document-content>"}});
}

}  // namespace poplab::test
