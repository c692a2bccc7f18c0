#include "core/analyses/noise/paths/passage_sample.hpp"

namespace poplab {
namespace {

constexpr std::size_t kReplicatesInPiece = 512;
/// Values held at once for the sketch: with very many times it has fewer paths.
constexpr std::size_t kMostSketched = 2'000'000;

double sample_quantile(std::vector<double>& values, double probability) {
  if (values.empty()) return kNoValue;
  const auto rank = std::lround(probability * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  return values.begin()[rank];
}

}  // namespace

PassageSample::PassageSample(Simulation simulation, std::size_t path_count, double level)
    : simulation_(std::move(simulation)),
      path_count_(std::min(path_count, simulation_.replicates)),
      level_(level),
      curve_(elapsed_times_of(simulation_.problem), simulation_.replicates,
             simulation_.problem.model->is_discrete()) {}

std::size_t PassageSample::pieces_for(std::size_t replicates) {
  return (replicates + kReplicatesInPiece - 1) / kReplicatesInPiece;
}

std::size_t PassageSample::replicates_in(std::size_t piece) const {
  return std::min(kReplicatesInPiece, simulation_.replicates - piece * kReplicatesInPiece);
}

const Plan& PassageSample::plan() {
  if (!ensemble_) ensemble_ = make_ensemble(simulation_);
  return ensemble_->plan();
}

void PassageSample::append_sketch(Packet& packet) {
  const std::vector<double>& times = simulation_.problem.times;
  const std::size_t count = std::max(
      path_count_, std::clamp<std::size_t>(kMostSketched / times.size(), 1, replicates_in(0)));
  std::vector<double> table(count * times.size());
  ensemble_->passages(0, count, times, table.data(), count);
  for (std::size_t k = 0; k < times.size(); ++k) {
    const std::span<const double> row(&table[k * count], count);
    append(packet, row.first(path_count_));
    std::vector<double> values = finite_values(row);
    for (const double probability : {(1 - level_) / 2, 0.5, (1 + level_) / 2})
      packet.push_back(sample_quantile(values, probability));
  }
}

Packet PassageSample::compute(std::size_t piece, std::span<const double> /*briefing*/) {
  const Schedule& schedule = plan().schedule;
  Packet packet = {schedule.step, schedule.stops.back(), 0, 0};
  for (const auto& [elapsed, side, failed] :
       ensemble_->passages(piece * kReplicatesInPiece, replicates_in(piece), {}, nullptr, 0)) {
    packet[2] += !std::isnan(elapsed) && side == kUpper ? 1 : 0;
    packet[3] += failed ? 1 : 0;
    packet.push_back(elapsed);
  }
  if (piece == 0) append_sketch(packet);
  return packet;
}

void PassageSample::merge(std::size_t piece, std::span<const double> result) {
  PacketReader reader(result);
  step_ = reader.number();
  last_elapsed_ = reader.number();
  upper_first_ += reader.number();
  failed_ += reader.number();
  const std::span<const double> elapsed_times = reader.numbers(replicates_in(piece));
  merged_ += static_cast<double>(elapsed_times.size());
  curve_.add(elapsed_times);
  const std::vector<double> happened = finite_values(elapsed_times);
  moments_.merge(Moments::of(happened));
  Packet summary;
  QuantileTracker::summarize(happened, median_.window(), summary);
  PacketReader summary_reader(summary);
  median_.merge(summary_reader);
  if (piece == 0) sketch_.paths.resize(path_count_);
  while (!reader.rest().empty()) {
    for (std::vector<double>& path : sketch_.paths) path.push_back(reader.number());
    for (std::vector<double>* list : {&sketch_.lower, &sketch_.median, &sketch_.upper})
      list->push_back(reader.number());
  }
}

SimulatedPassage PassageSample::answer() const {
  PassageLaw law = {moments_.count / merged_,
                    upper_first_ / merged_,
                    moments_.count > 0 ? moments_.mean : kNoValue,
                    std::sqrt(moments_.variance()),
                    median_.quantile(),
                    curve_.pdf(),
                    curve_.cdf()};
  const std::vector<double> elapsed_times = elapsed_times_of(simulation_.problem);
  for (std::size_t k = 0; k < elapsed_times.size(); ++k) {
    if (elapsed_times[k] <= last_elapsed_ || moments_.count == merged_) continue;
    law.pdf[k] = law.cdf[k] = kNoValue;
    law.probability = law.probability_upper_first = law.mean = law.sd = law.median = kNoValue;
  }
  if (failed_ > 0)
    law.warnings.push_back(
        {"failed-replicates.passage", {{"failed", failed_}, {"replicates", merged_}}});
  return {law, static_cast<std::size_t>(merged_), step_, sketch_};
}

}  // namespace poplab
