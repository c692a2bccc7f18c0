#include "tests/support/xls.hpp"

#include "tests/support/zip.hpp"

namespace poplab::test {
namespace {

constexpr std::size_t kSector = 512;
constexpr std::size_t kEndOfChain = 0xFFFF'FFFE;

std::string in_sectors(std::string bytes, char filler = 0) {
  bytes.resize((bytes.size() + kSector - 1) / kSector * kSector, filler);
  return bytes;
}

std::string chain_links(std::size_t first, std::size_t count) {
  std::string links;
  for (std::size_t k = 1; k <= count; ++k)
    links += little_endian(k < count ? first + k : kEndOfChain, 4);
  return links;
}

std::string directory_entry(const std::string& name, std::size_t type, std::size_t first,
                            std::size_t size) {
  std::string entry;
  for (const char letter : name) entry += little_endian(static_cast<std::size_t>(letter), 2);
  entry.resize(64);
  entry += little_endian(2 * name.size() + 2, 2) + little_endian(type, 1);
  entry.resize(116);
  return entry + little_endian(first, 4) + little_endian(size, 8);
}

}  // namespace

std::string biff_record(unsigned type, const std::string& contents) {
  return little_endian(type, 2) + little_endian(contents.size(), 2) + contents;
}

std::string biff_stream(const std::string& general, const std::string& cells) {
  const std::string start = biff_record(0x0809, little_endian(0x0600, 2) + std::string(14, '\0'));
  const std::string end = biff_record(0x000A, "");
  const auto before_sheet = [&](std::size_t offset) {
    const std::string name = little_endian(offset, 6) + little_endian(1, 2) + "A";
    return start + general + biff_record(0x0085, name) + end;
  };
  return before_sheet(before_sheet(0).size()) + start + cells + end;
}

std::string compound_file(const std::string& name, const std::string& stream) {
  // In order: the directory, the links of the small sectors, the data, and the links of all those.
  const bool is_small = stream.size() < 4096;
  const std::string data = in_sectors(stream);
  const std::size_t data_sectors = data.size() / kSector;
  const std::string directory =
      directory_entry("Root Entry", 5, is_small ? 2 : kEndOfChain, is_small ? data.size() : 0) +
      directory_entry(name, 2, is_small ? 0 : 2, stream.size());
  const std::string small_links =
      chain_links(0, is_small && !stream.empty() ? (stream.size() + 63) / 64 : 1);
  const std::string links =
      in_sectors(chain_links(0, 1) + chain_links(1, 1) + chain_links(2, data_sectors), '\xFF');
  std::string header = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
  header.resize(30);
  header += little_endian(9, 2) + little_endian(6, 2);
  header.resize(44);
  header += little_endian(links.size() / kSector, 4) + little_endian(0, 8) +
            little_endian(4096, 4) + little_endian(1, 4) + little_endian(1, 4) +
            little_endian(kEndOfChain, 8);
  for (std::size_t k = 0; k < links.size() / kSector; ++k)
    header += little_endian(2 + data_sectors + k, 4);
  return in_sectors(header, '\xFF') + in_sectors(directory) + in_sectors(small_links, '\xFF') +
         data + links;
}

}  // namespace poplab::test
