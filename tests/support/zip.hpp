#pragma once

#include <string>
#include <utility>
#include <vector>

namespace poplab::test {

std::string little_endian(std::size_t value, int length);

using Parts = std::vector<std::pair<std::string, std::string>>;
/// With nothing compressed.
std::string zipped(const Parts& parts);

/// The parts of a workbook, from the names of its sheets and the XML of their rows.
Parts workbook_parts(const Parts& sheets, const std::string& strings = "",
                     const std::string& styles = "", const std::string& properties = "");

/// An ods file with one sheet, from the XML of its rows.
std::string open_document(const std::string& rows, const std::string& styles = "");

}  // namespace poplab::test
