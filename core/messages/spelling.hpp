#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace poplab {

/// The known word that `word` is most likely a slip for, if any is close enough to suggest.
std::optional<std::string> likely_meant(std::string_view word,
                                        const std::vector<std::string>& known,
                                        std::size_t most_edits = 100);

bool is_listed(const std::string& name, const std::vector<std::string>& names);
std::string join(const std::vector<std::string>& words, std::string_view separator = ", ");

/// User text cut to a length that suits a message.
std::string excerpt(std::string_view text);

/// The row with this name, or null.
template <typename Row, std::size_t Size>
constexpr const Row* find_named(const std::array<Row, Size>& rows, std::string_view name) {
  for (const Row& row : rows) {
    if (row.name == name) return &row;
  }
  return nullptr;
}

template <typename Rows>
std::vector<std::string> names_of(const Rows& rows) {
  std::vector<std::string> names;
  names.reserve(rows.size());
  for (const auto& row : rows) names.emplace_back(row.name);
  return names;
}

}  // namespace poplab
