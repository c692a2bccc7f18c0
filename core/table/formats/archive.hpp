#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace poplab::table {

/// A zip file. Its sizes are checked before anything is inflated, and its checksums after.
class Archive {
 public:
  explicit Archive(std::string bytes);

  [[nodiscard]] std::vector<std::string> names() const;
  /// Names match in any case, as the parts of a workbook do.
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
  [[nodiscard]] std::string read(std::string_view name) const;

 private:
  struct Entry {
    std::string name;
    std::uint64_t flags = 0;
    std::uint64_t method = 0;
    std::uint64_t checksum = 0;
    std::uint64_t size = 0;
    std::uint64_t header = 0;
  };

  /// Gives where the next one starts.
  std::uint64_t read_entry(std::uint64_t at);
  [[nodiscard]] const Entry* find(std::string_view name) const;

  std::string bytes_;
  std::vector<Entry> entries_;
};

/// Without `.`, `..` or a leading slash. It names a part of an archive, never a file on the disk.
std::string plain_path(std::string_view path);

std::string gunzip(std::string_view bytes);

}  // namespace poplab::table
