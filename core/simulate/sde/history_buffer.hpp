#pragma once

#include <deque>

#include "core/simulate/past.hpp"
#include "core/simulate/sde/lanes.hpp"

namespace poplab {

using BlockMachine = Machine<kBlockWidth>;

/// The past of a block of paths, as far back as its delays look, joined by straight lines.
class HistoryBuffer {
 public:
  /// The programs must outlive it.
  HistoryBuffer(const PastPrograms& programs, double start);

  void clear() { rows_.clear(); }
  void set_parameters(std::span<const double> values, std::size_t lane);
  /// Keeps the machine's variables as those at `elapsed`, in place of any kept for that elapsed
  /// time, and gives it its past values. At the end of a step a jump at the start still lies ahead.
  void visit(BlockMachine& machine, double elapsed, bool ends_step);

 private:
  struct Row {
    double elapsed;
    std::vector<double> values;  ///< The lanes of each delay's variable in turn.
  };

  void keep(BlockMachine& machine, double elapsed);
  void read(std::size_t delay, double source, std::size_t first_lane, std::size_t lanes,
            double* values);

  const Model& model_;
  double start_;
  BlockMachine lags_;
  BlockMachine histories_;
  std::deque<Row> rows_;
  std::vector<double> spare_;
};

}  // namespace poplab
