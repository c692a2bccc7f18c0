#include "core/table/formats/compound_file.hpp"

#include "core/table/cells/words.hpp"
#include "core/table/formats/bytes.hpp"

namespace poplab::table {
namespace {

/// Higher numbers mark the end of a chain, or a free sector.
constexpr std::uint64_t kLastSector = 0xFFFF'FFFA;
constexpr std::size_t kEntrySize = 128;
constexpr std::uint64_t kSmallSector = 64;

// Places in the header
constexpr int kSectorShift = 30;
constexpr int kLinkSectorCount = 44;
constexpr int kFirstOfDirectory = 48;
constexpr int kLeastLargeStream = 56;
constexpr int kFirstOfSmallLinks = 60;
constexpr int kFirstOfLinkList = 68;
constexpr int kLinkList = 76;
// Places in an entry of the directory
constexpr int kNameSize = 64;
constexpr int kEntryType = 66;
constexpr int kFirstSector = 116;
constexpr int kStreamSize = 120;

}  // namespace

std::string_view CompoundFile::Store::sector(std::uint64_t number) const {
  // Some programs leave the last sector short.
  return from(sectors, number * sector_size, 1).substr(0, static_cast<std::size_t>(sector_size));
}

std::string CompoundFile::Store::chain(std::uint64_t first) const {
  std::string bytes;
  for (std::uint64_t next = first; next <= kLastSector; next = little_endian(links, 4 * next, 4)) {
    bytes += sector(next);
    require(bytes.size() <= sectors.size());  // or it runs in a circle
  }
  return bytes;
}

CompoundFile::CompoundFile(std::string_view bytes) : header_(slice(bytes, 0, 512)) {
  const std::uint64_t shift = little_endian(header_, kSectorShift, 2);
  require(shift == 9 || shift == 12);
  store_.sector_size = std::uint64_t{1} << shift;
  store_.sectors = from(bytes, store_.sector_size);
  read_links();
  directory_ = store_.chain(little_endian(header_, kFirstOfDirectory, 4));
}

/// The header lists the first sectors of the table of links. A chain of its own lists the rest.
void CompoundFile::read_links() {
  const std::uint64_t count = little_endian(header_, kLinkSectorCount, 4);
  require(count * store_.sector_size <= store_.sectors.size());
  std::string_view list = from(header_, kLinkList);
  std::uint64_t next_list = little_endian(header_, kFirstOfLinkList, 4);
  for (std::uint64_t k = 0; k < count; ++k) {
    if (list.empty()) {
      list = slice(store_.sector(next_list), 0, store_.sector_size - 4);
      next_list = little_endian(store_.sector(next_list), list.size(), 4);
    }
    store_.links += store_.sector(little_endian(list, 0, 4));
    list.remove_prefix(4);
  }
}

std::optional<std::string_view> CompoundFile::find(std::string_view name) const {
  constexpr std::uint64_t stream = 2;
  for (std::size_t at = 0; at + kEntrySize <= directory_.size(); at += kEntrySize) {
    const std::string_view entry = slice(directory_, at, kEntrySize);
    if (little_endian(entry, kEntryType, 1) != stream ||
        little_endian(entry, kNameSize, 2) != 2 * name.size() + 2)
      continue;
    std::string letters;
    for (std::size_t k = 0; k < name.size(); ++k) letters += entry[2 * k];
    if (folded(letters) == folded(name)) return entry;
  }
  return std::nullopt;
}

std::string CompoundFile::read(std::string_view name) const {
  const std::string_view entry = find(name).value_or("");
  const std::uint64_t size = little_endian(entry, kStreamSize, 4);
  const std::uint64_t first = little_endian(entry, kFirstSector, 4);
  std::string bytes;
  if (size >= little_endian(header_, kLeastLargeStream, 4)) {
    bytes = store_.chain(first);
  } else {
    // Small streams share one, which belongs to the directory's first entry.
    const std::string shared = store_.chain(little_endian(directory_, kFirstSector, 4));
    bytes = Store{shared, kSmallSector, store_.chain(little_endian(header_, kFirstOfSmallLinks, 4))}
                .chain(first);
  }
  require(size <= bytes.size());
  bytes.resize(static_cast<std::size_t>(size));
  return bytes;
}

}  // namespace poplab::table
