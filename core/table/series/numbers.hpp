#pragma once

#include <optional>

#include "core/table/series/inquiry.hpp"

namespace poplab::table {

/// Reads the numbers of a strip, with the decimal mark that the whole of it shows.
class NumberReader {
 public:
  NumberReader(Inquiry& inquiry, const Strip& strip) : inquiry_(inquiry), strip_(strip) {}

  /// Of a cell that looks like a number.
  double read(std::size_t index);
  /// Nothing for a missing value. Refuses a cell that has digits but is no number.
  std::optional<double> read_value(std::size_t index);
  /// Warns of the missing values and the flags that were met.
  void finish();

 private:
  char decide(std::size_t index);
  void offer(std::size_t index);
  void check_per_cent(std::size_t index, double number);

  Inquiry& inquiry_;
  const Strip& strip_;
  std::optional<char> mark_;
  std::optional<std::size_t> per_cent_;
  std::optional<std::size_t> share_;
  Tally missing_;
  Tally flagged_;
};

/// A cell that says in words that it has no figure, or is a note: `not counted`, `Total`.
bool is_remark(const Cell& cell);

}  // namespace poplab::table
