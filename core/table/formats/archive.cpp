#include "core/table/formats/archive.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_ZLIB
#define STBI_SUPPORT_ZLIB
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_FAILURE_STRINGS
#define STBI_NO_THREAD_LOCALS
#include <stb_image.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <utility>

#include "core/table/cells/words.hpp"
#include "core/table/formats/bytes.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {
namespace {

constexpr std::uint64_t kInZip64 = 0xFFFF'FFFF;
constexpr std::uint64_t kGreatestRatio = 1032;  // that deflate can reach
constexpr std::uint64_t kMostEntries = 10'000;

std::string checked(std::string contents, std::uint64_t checksum) {
  boost::crc_32_type crc;
  crc.process_bytes(contents.data(), contents.size());
  require(crc.checksum() == checksum);
  return contents;
}

/// Into a buffer of the declared size, so that a file cannot be larger than it says. `stream` runs
/// on past the deflated data, because stb reads a few bytes ahead.
std::string inflate(std::string_view stream, std::uint64_t size) {
  require(size / kGreatestRatio <= stream.size());
  std::string contents(static_cast<std::size_t>(size), '\0');
  const int length = stbi_zlib_decode_noheader_buffer(
      contents.data(), static_cast<int>(size), stream.data(), static_cast<int>(stream.size()));
  require(length == static_cast<int>(size));
  return contents;
}

}  // namespace

Archive::Archive(std::string bytes) : bytes_(std::move(bytes)) {
  const std::size_t end = bytes_.rfind("PK\5\6");
  require(end != std::string::npos);
  std::uint64_t count = little_endian(bytes_, end + 10, 2);
  std::uint64_t at = little_endian(bytes_, end + 16, 4);
  if (end >= 20 && slice(bytes_, end - 20, 4) == "PK\6\7") {
    const std::string_view zip64_end = from(bytes_, little_endian(bytes_, end - 12, 8));
    count = little_endian(zip64_end, 32, 8);
    at = little_endian(zip64_end, 48, 8);
  }
  require(count <= kMostEntries);
  double unzipped = 0;
  for (; count > 0; --count) {
    at = read_entry(at);
    unzipped += static_cast<double>(entries_.back().size);
  }
  check_file_size(unzipped);
}

std::uint64_t Archive::read_entry(std::uint64_t at) {
  const std::string_view record = from(bytes_, at);
  require(record.starts_with("PK\1\2"));
  const auto field = [&](int offset, int length) { return little_endian(record, offset, length); };
  Entry entry = {std::string(slice(record, 46, field(28, 2))),
                 field(8, 2),
                 field(10, 2),
                 field(16, 4),
                 field(24, 4),
                 field(42, 4)};
  std::replace(entry.name.begin(), entry.name.end(), '\\', '/');
  entry.name = plain_path(entry.name);
  std::uint64_t packed_size = field(20, 4);
  std::string_view extras = slice(record, 46 + field(28, 2), field(30, 2));
  for (; extras.size() >= 4; extras = from(extras, 4 + little_endian(extras, 2, 2))) {
    if (little_endian(extras, 0, 2) != 1) continue;
    std::uint64_t next = 4;
    for (std::uint64_t* wide : {&entry.size, &packed_size, &entry.header}) {
      if (*wide == kInZip64) *wide = little_endian(extras, std::exchange(next, next + 8), 8);
    }
  }
  entries_.push_back(std::move(entry));
  return at + 46 + field(28, 2) + field(30, 2) + field(32, 2);
}

std::vector<std::string> Archive::names() const {
  std::vector<std::string> names;
  names.reserve(entries_.size());
  for (const Entry& entry : entries_) names.push_back(entry.name);
  return names;
}

const Archive::Entry* Archive::find(std::string_view name) const {
  const auto same = [](char a, char b) { return a == b || (is_upper(a) && a - 'A' + 'a' == b); };
  for (const Entry& entry : entries_) {
    if (std::equal(name.begin(), name.end(), entry.name.begin(), entry.name.end(),
                   [&](char a, char b) { return same(a, b) || same(b, a); })) {
      return &entry;
    }
  }
  return nullptr;
}

std::string Archive::read(std::string_view name) const {
  constexpr std::uint64_t stored = 0;
  constexpr std::uint64_t deflated = 8;
  const Entry* entry = find(name);
  require(entry != nullptr);
  if ((entry->flags & 1U) != 0 || (entry->method != stored && entry->method != deflated)) {
    throw Refusal("not-a-table.archive");
  }
  const std::string_view header = from(bytes_, entry->header);
  require(header.starts_with("PK\3\4"));
  const std::string_view data =
      from(header, 30 + little_endian(header, 26, 2) + little_endian(header, 28, 2));
  return checked(entry->method == stored ? std::string(slice(data, 0, entry->size))
                                         : inflate(data, entry->size),
                 entry->checksum);
}

std::string plain_path(std::string_view path) {
  std::string plain;
  while (!path.empty()) {
    const std::string_view step = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(step.size() + 1, path.size()));
    if (step == "..") {
      const std::size_t slash = plain.rfind('/');
      plain.resize(slash == std::string::npos ? 0 : slash);
    } else if (!step.empty() && step != ".") {
      plain.append(plain.empty() ? "" : "/").append(step);
    }
  }
  return plain;
}

std::string gunzip(std::string_view bytes) {
  const std::uint64_t flags = little_endian(bytes, 3, 1);
  std::string_view data = from(bytes, 10, 8);
  if ((flags & 4U) != 0) data = from(data, 2 + little_endian(data, 0, 2));
  for (const unsigned has_text : {8U, 16U}) {  // the file's name, and a comment
    if ((flags & has_text) != 0) data = from(from(data, data.find('\0')), 1);
  }
  if ((flags & 2U) != 0) data = from(data, 2);
  const std::uint64_t size = little_endian(bytes, bytes.size() - 4, 4);
  // In a file cut short, the last bytes are not a size at all.
  require(size / kGreatestRatio <= data.size());
  check_file_size(static_cast<double>(size));
  return checked(inflate(data, size), little_endian(bytes, bytes.size() - 8, 4));
}

}  // namespace poplab::table
