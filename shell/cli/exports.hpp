#pragma once

#include <optional>
#include <string>
#include <vector>

namespace poplab {

/// The files that `poplab run` is asked to write besides its result.
struct Exports {
  std::string figure;  ///< The file.
  std::string latex;   ///< The file for the working and the table.
  std::string show;    ///< Which figure, if not the scenario's own choice.
  std::vector<int> size = {720, 450};
  std::string language = "en";
  std::optional<std::string> csv;  ///< The file; empty or `-` for standard output.
  std::string decimal = ".";

  [[nodiscard]] bool prints_csv() const { return csv && (csv->empty() || *csv == "-"); }

  [[nodiscard]] std::string csv_of(const std::string& result) const;
  /// Refuses what can be refused before the work is done. `inputs` are the files that were read.
  void check(const std::vector<std::string>& inputs) const;
  /// Any warnings go to standard error, since a picture or a table does not carry them.
  void write(const std::string& scenario, const std::string& result) const;
};

}  // namespace poplab
