#include "shell/cli/files.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "core/table/limits.hpp"

namespace poplab {
namespace {

/// Stops a little past `limit`, so that the core can refuse the excess by name.
std::string read_bytes(const std::string& name, std::size_t limit) {
  std::ifstream file;
  // Not every C++ library reports that a folder cannot be read.
  std::error_code is_missing;
  if (name != "-" && !std::filesystem::is_directory(name, is_missing)) {
    file.open(name, std::ios::binary);
  }
  std::istream& stream = name == "-" ? std::cin : file;
  std::string bytes;
  std::array<char, 65536> chunk{};
  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(name, has_no_size);
  const std::size_t most = limit + chunk.size();
  if (!has_no_size) bytes.reserve(size < most ? static_cast<std::size_t>(size) : most);
  while (stream && bytes.size() <= limit) {
    stream.read(chunk.data(), chunk.size());
    bytes.append(chunk.data(), static_cast<std::size_t>(stream.gcount()));
  }
  if ((name != "-" && !file.is_open()) || stream.bad()) {
    throw Refusal("unreadable-file", {{"file", name}});
  }
  return bytes;
}

}  // namespace

std::string read_table_file(const std::string& name) {
  std::error_code has_no_size;
  const auto size = std::filesystem::file_size(name, has_no_size);
  if (!has_no_size) table::check_file_size(static_cast<double>(size));
  return read_bytes(name, table::kLargestFile);
}

ScenarioFile read_scenario_file(const std::string& name, std::vector<std::string>& inputs) {
  constexpr std::size_t longest_in_utf16 = 41'000'000;
  const std::filesystem::path folder = std::filesystem::path(name).parent_path();
  inputs.push_back(name);
  return {read_bytes(name, longest_in_utf16), [&](const std::string& data) {
            return read_table_file(inputs.emplace_back((folder / data).string()));
          }};
}

}  // namespace poplab
