#include "core/simulate/sde/history_buffer.hpp"

namespace poplab {

HistoryBuffer::HistoryBuffer(const PastPrograms& programs, double start)
    : model_(programs.model), start_(start), lags_(programs.lags), histories_(programs.histories) {}

void HistoryBuffer::set_parameters(std::span<const double> values, std::size_t lane) {
  lags_.set_parameters(values, lane);
  histories_.set_parameters(values, lane);
}

void HistoryBuffer::keep(BlockMachine& machine, double elapsed) {
  if (rows_.empty() || rows_.back().elapsed != elapsed)
    rows_.push_back({elapsed, std::move(spare_)});
  std::vector<double>& values = rows_.back().values;
  values.clear();
  for (const Delay& delay : model_.delays) {
    const double* lanes = machine.variable(delay.variable);
    values.insert(values.end(), lanes, lanes + kBlockWidth);
  }
}

void HistoryBuffer::read(std::size_t delay, double source, std::size_t first_lane,
                         std::size_t lanes, double* values) {
  const auto after = std::partition_point(rows_.begin(), rows_.end() - 1,
                                          [&](const Row& row) { return row.elapsed < source; });
  const auto before = after == rows_.begin() ? after : after - 1;
  const double share =
      before == after ? 0 : (source - before->elapsed) / (after->elapsed - before->elapsed);
  const double* from = &before->values[delay * kBlockWidth];
  const double* to = &after->values[delay * kBlockWidth];
  for (std::size_t i = first_lane; i < first_lane + lanes; ++i)
    values[i] = from[i] + share * (to[i] - from[i]);
}

void HistoryBuffer::visit(BlockMachine& machine, double elapsed, bool ends_step) {
  keep(machine, elapsed);
  std::fill_n(lags_.time(), kBlockWidth, start_ + elapsed);
  lags_.run();
  const double resolution = time_resolution(elapsed, {start_, start_ + elapsed});
  const double history_ends = ends_step ? resolution : -resolution;
  double earliest = elapsed;
  for (std::size_t j = 0; j < model_.delays.size(); ++j) {
    const bool is_constant = model_.delays[j].constant_lag.has_value();
    const double* given = lags_.output(j);
    Lanes sources;
    for (std::size_t i = 0; i < kBlockWidth; ++i)
      sources[i] = is_constant ? elapsed - given[i] : given[i] - start_;
    // Unless the lag is random, every lane looks up the same time.
    const bool is_shared = std::equal(sources.begin() + 1, sources.end(), sources.begin());
    const std::size_t lanes = is_shared ? kBlockWidth : 1;
    const double least = is_shared ? sources[0] : *std::min_element(sources.begin(), sources.end());
    earliest = std::min(earliest, is_constant ? least : 0);
    double* values = machine.past(j);
    if (least < history_ends) {
      for (std::size_t i = 0; i < kBlockWidth; ++i) histories_.time()[i] = start_ + sources[i];
      histories_.run();
      std::copy_n(histories_.output(model_.delays[j].variable), kBlockWidth, values);
    }
    for (std::size_t lane = 0; lane < kBlockWidth; lane += lanes) {
      if (!(sources[lane] <= elapsed + resolution)) {
        std::fill_n(values + lane, lanes, kNoValue);
      } else if (sources[lane] >= history_ends) {
        read(j, sources[lane], lane, lanes, values);
      }
    }
  }
  while (rows_.size() > 2 && rows_[1].elapsed < earliest) {
    spare_ = std::move(rows_.front().values);
    rows_.pop_front();
  }
}

}  // namespace poplab
