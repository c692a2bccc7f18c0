#include "tests/fuzz/tables.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/zip.hpp"

/// The input is the XML of the rows and, after a zero byte, of the styles.
void try_input(const std::string& input) {
  using namespace poplab::test;
  const std::size_t end = std::min(input.find('\0'), input.size());
  read_through_doubts(open_document(input.substr(0, end), input.substr(end)));
}
