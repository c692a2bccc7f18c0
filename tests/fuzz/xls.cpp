#include "tests/support/xls.hpp"

#include <array>

#include "tests/fuzz/tables.hpp"
#include "tests/fuzz/target.hpp"

/// The input is a workbook's stream. Its last eight bytes, in pairs, also overwrite bytes of the
/// container around it, in which a mutation would otherwise seldom leave a stream to be found.
void try_input(const std::string& input) {
  using namespace poplab::test;
  std::string file = compound_file("Workbook", input);
  const std::array<std::size_t, 4> parts = {0, 512, 1024, file.size() - 512};
  for (std::size_t k = 0; k < parts.size() && 2 * k + 2 <= input.size(); ++k) {
    const auto place = static_cast<unsigned char>(input[input.size() - 2 * k - 2]);
    if (place != 0) file[parts[k] + place] = input[input.size() - 2 * k - 1];
  }
  read_through_doubts(file);
}
