#pragma once

#include <memory>
#include <string>

#include "core/table/reading.hpp"

namespace poplab::table {

/// A file of tables as someone saved it: CSV and its kin, xlsx, ods or xls, zipped or not. Each
/// sheet is parsed once, so that reading it again under other options is quick.
class File {
 public:
  /// Refuses bytes that are too many, damaged or of another kind.
  explicit File(std::string bytes);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  /// Refuses what is in doubt, naming the option that settles it.
  Series series(const Options& options);
  Preview preview(const Options& options);

 private:
  class Sheets;
  std::unique_ptr<Sheets> sheets_;
};

}  // namespace poplab::table
