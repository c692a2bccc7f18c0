#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace poplab::table {

/// The container of an xls file: a small file system of named streams, as in Microsoft's MS-CFB.
/// The bytes must outlive it.
class CompoundFile {
 public:
  static constexpr std::string_view kSignature = "\xD0\xCF\x11\xE0";

  explicit CompoundFile(std::string_view bytes);

  [[nodiscard]] bool has(std::string_view name) const { return find(name).has_value(); }
  [[nodiscard]] std::string read(std::string_view name) const;

 private:
  /// Sectors of one size, and a table that gives the one after each.
  struct Store {
    std::string_view sectors;
    std::uint64_t sector_size = 0;
    std::string links = {};

    [[nodiscard]] std::string_view sector(std::uint64_t number) const;
    [[nodiscard]] std::string chain(std::uint64_t first) const;
  };

  void read_links();
  /// Its entry in the directory.
  [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const;

  std::string_view header_;
  Store store_;
  std::string directory_;
};

}  // namespace poplab::table
