#pragma once

#include <string>

namespace poplab::test {

/// A record of an xls stream: its type, its length and its contents.
std::string biff_record(unsigned type, const std::string& contents);

/// The stream of a workbook with one sheet, from the records of its general part and of the sheet.
std::string biff_stream(const std::string& general, const std::string& cells);

/// A container with this one stream, in small sectors if it is small.
std::string compound_file(const std::string& name, const std::string& stream);

}  // namespace poplab::test
