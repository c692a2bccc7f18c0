#include "core/analyses/random/monte_carlo.hpp"

#include <algorithm>
#include <utility>

#include "core/numerics/random_stream.hpp"

namespace poplab {
namespace {

// These fix the order of the sums, so changing them changes the last digits of every result.
constexpr std::size_t kReplicatesInPiece = 512;
constexpr std::size_t kTimesInPass = 1024;
constexpr std::size_t kPaths = 6;
// Rows a power of two apart would all compete for the same lines of the cache.
constexpr std::size_t kRowLength = kReplicatesInPiece + 8;

std::size_t divide_up(std::size_t total, std::size_t part) { return (total + part - 1) / part; }

/// Of the band's two ends and the median.
std::array<double, 3> probabilities_for(const RandomProblem& problem) {
  const double tail = (1 - problem.options.level) / 2;
  return {tail, 0.5, 1 - tail};
}

/// The solver's error must be lost in the sampling error, which narrow inputs and many replicates
/// make small.
double tolerance_for(const RandomProblem& problem) {
  if (problem.inputs.empty()) return kDefaultTolerance;
  double narrowest = 1;
  for (const RandomInput& input : problem.inputs) {
    const LawSummary& law = input.law.summary();
    narrowest = std::min(narrowest, law.sd > 0 ? law.sd / std::abs(law.mean) : 0.01);
  }
  return std::clamp(3e-4 * narrowest / std::sqrt(static_cast<double>(problem.options.replicates)),
                    1e-10, 1e-6);
}

}  // namespace

MonteCarlo::MonteCarlo(RandomProblem problem, Sampler sampler)
    : problem_(std::move(problem)),
      sampler_(std::move(sampler)),
      simulator_(make_simulator(*problem_.base.model, {tolerance_for(problem_)})),
      observer_(*problem_.base.model, problem_.base.quantity),
      details_(problem_, tolerance_for(problem_)),
      finished_passes_{RandomAnswer(problem_), std::vector(problem_.base.times.size(), kNoValue)} {
  finished_passes_.paths.assign(path_count(), finished_passes_.standard_error);
}

std::size_t MonteCarlo::path_count() const { return std::min(kPaths, problem_.options.replicates); }

std::size_t MonteCarlo::detail_rows(const Piece& piece) const {
  return piece.first_time == 0 ? details_.size() : 0;
}

std::size_t MonteCarlo::pieces_in_pass() const {
  return divide_up(problem_.options.replicates, kReplicatesInPiece);
}

std::size_t MonteCarlo::piece_count() const {
  return pieces_in_pass() * divide_up(problem_.base.times.size(), kTimesInPass);
}

MonteCarlo::Piece MonteCarlo::describe(std::size_t piece) const {
  const std::span<const double> times = problem_.base.times;
  const std::size_t first = piece % pieces_in_pass() * kReplicatesInPiece;
  const std::size_t first_time = piece / pieces_in_pass() * kTimesInPass;
  return {first, std::min(kReplicatesInPiece, problem_.options.replicates - first), first_time,
          times.subspan(first_time, std::min(kTimesInPass, times.size() - first_time))};
}

Packet MonteCarlo::briefing(std::size_t piece) const {
  Packet windows;
  if (describe(piece).first_time != pass_start_) return windows;
  for (const Tally& tally : tallies_) {
    for (const QuantileTracker& tracker : tally.quantiles) {
      append(windows, std::array{tracker.window().lower, tracker.window().upper});
    }
  }
  return windows;
}

void MonteCarlo::simulate(const Piece& piece) {
  const Problem& base = problem_.base;
  std::vector<RandomStream> streams;
  for (const RandomInput& input : problem_.inputs) {
    streams.emplace_back(problem_.options.seed, base.model->parameters[input.parameter].name);
  }
  const std::size_t rows = piece.times.size() + detail_rows(piece);
  values_.resize(rows * kRowLength);
  simulator_->solve_many(
      piece.replicates, base.span(),
      [&](std::size_t index, std::vector<double>& parameters) {
        parameters = base.parameters;
        const auto replicate = static_cast<std::uint32_t>(piece.first_replicate + index);
        for (std::size_t i = 0; i < streams.size(); ++i) {
          const RandomInput& input = problem_.inputs[i];
          parameters[input.parameter] =
              input.law.quantile(Tails::at(streams[i].uniform(replicate)));
        }
      },
      [&](std::size_t index, const Trajectory& trajectory) {
        if (trajectory.return_code == ReturnCode::negative_lag && trajectory.step_count() == 0) {
          for (std::size_t k = 0; k < rows; ++k) values_[k * kRowLength + index] = kNoValue;
          return;
        }
        observer_.sample(trajectory, piece.times, &values_[index], kRowLength);
        if (detail_rows(piece) == 0) return;
        details_.read(trajectory, observer_, &values_[piece.times.size() * kRowLength + index],
                      kRowLength);
      });
}

void MonteCarlo::sample(const Piece& piece) {
  std::vector<double> times(piece.times.begin(), piece.times.end());
  const bool has_details = detail_rows(piece) > 0;
  if (has_details) {
    times.resize(times.size() + ReplicateDetails::kEvents, problem_.base.start);
    append(times, details_.times());
  }
  values_.resize(times.size() * kRowLength);
  sampler_(piece.first_replicate, piece.replicates, times, values_.data(), kRowLength);
  if (has_details)
    std::fill_n(&values_[piece.times.size() * kRowLength], ReplicateDetails::kEvents * kRowLength,
                kNoValue);
}

Packet MonteCarlo::compute(std::size_t piece, std::span<const double> briefing) {
  const Piece part = describe(piece);
  sampler_ ? sample(part) : simulate(part);
  PacketReader windows(briefing);
  std::vector<bool> failed(part.replicates);
  Packet result = {0};
  result.reserve(values_.size());
  for (std::size_t k = 0; k < part.times.size(); ++k) {
    std::span<double> row(&values_[k * kRowLength], part.replicates);
    if (part.first_replicate == 0) append(result, row.first(path_count()));
    Moments moments = Moments::of(row);
    if (!std::isfinite(moments.mean)) {
      std::size_t kept = 0;
      for (std::size_t i = 0; i < row.size(); ++i) {
        failed[i] = failed[i] || !std::isfinite(row[i]);
        if (std::isfinite(row[i])) row[kept++] = row[i];
      }
      row = row.first(kept);
      moments = Moments::of(row);
    }
    append(result, std::array{moments.count, moments.mean, moments.squares});
    for (const double order : problem_.options.moments) {
      result.push_back(0);
      for (const double value : row) result.back() += std::pow(value, order);
    }
    for (const double probability : probabilities_for(problem_)) {
      Range window = briefing.empty() ? Range{} : Range{windows.number(), windows.number()};
      if (part.first_replicate == 0) window = QuantileTracker::first_window(row, probability);
      QuantileTracker::summarize(row, window, result);
    }
  }
  for (std::size_t k = 0; k < detail_rows(part); ++k) {
    append(result, {&values_[(part.times.size() + k) * kRowLength], part.replicates});
  }
  result[0] = static_cast<double>(std::count(failed.begin(), failed.end(), true));
  return result;
}

void MonteCarlo::merge(std::size_t piece, std::span<const double> result) {
  const Piece part = describe(piece);
  if (part.first_replicate == 0) {
    record_pass(finished_passes_);
    const auto [lower, median, upper] = probabilities_for(problem_);
    tallies_.assign(part.times.size(),
                    {{},
                     {QuantileTracker(lower), QuantileTracker(median), QuantileTracker(upper)},
                     std::vector<double>(problem_.options.moments.size())});
    pass_start_ = part.first_time;
    merged_in_pass_ = failed_in_pass_ = 0;
  }
  PacketReader reader(result);
  merged_in_pass_ += part.replicates;
  failed_in_pass_ += reader.count();
  failed_ = std::max(failed_, failed_in_pass_);
  for (std::size_t k = 0; k < tallies_.size(); ++k) {
    Tally& tally = tallies_[k];
    if (part.first_replicate == 0) {
      for (std::vector<double>& path : finished_passes_.paths)
        path[pass_start_ + k] = reader.number();
    }
    tally.moments.merge({reader.number(), reader.number(), reader.number()});
    for (double& sum : tally.power_sums) sum += reader.number();
    for (QuantileTracker& tracker : tally.quantiles) tracker.merge(reader);
  }
  if (detail_rows(part) > 0) details_.merge(reader, part.replicates);
}

void MonteCarlo::record_pass(MonteCarloAnswer& answer) const {
  answer.replicates = std::max(answer.replicates, merged_in_pass_);
  for (std::size_t k = 0; k < tallies_.size(); ++k) {
    const auto& [moments, quantiles, power_sums] = tallies_[k];
    if (moments.count == 0) continue;
    const std::size_t time = pass_start_ + k;
    answer.law.mean[time] = moments.mean;
    answer.law.variance[time] = moments.variance();
    answer.law.lower[time] = quantiles[0].quantile();
    answer.law.median[time] = quantiles[1].quantile();
    answer.law.upper[time] = quantiles[2].quantile();
    for (std::size_t i = 0; i < power_sums.size(); ++i)
      answer.law.moments[i][time] = power_sums[i] / moments.count;
    answer.standard_error[time] = std::sqrt(moments.variance() / moments.count);
  }
}

MonteCarloAnswer MonteCarlo::answer() const {
  MonteCarloAnswer answer = finished_passes_;
  record_pass(answer);
  if (failed_ > 0) {
    answer.law.warnings.push_back({"failed-replicates",
                                   {{"failed", static_cast<double>(failed_)},
                                    {"replicates", static_cast<double>(answer.replicates)}}});
  }
  details_.report(answer.law);
  return answer;
}

}  // namespace poplab
