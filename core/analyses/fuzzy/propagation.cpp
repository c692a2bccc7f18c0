#include "core/analyses/fuzzy/propagation.hpp"

#include <algorithm>
#include <array>

#include "core/analyses/fuzzy/fuzzy_stability.hpp"
#include "core/analyses/fuzzy/membership.hpp"
#include "core/numerics/ordering.hpp"

namespace poplab {
namespace {

constexpr std::size_t kTimesInSearchPiece = 8;

void append_ends(Packet& packet, const Profile& cuts) {
  for (const Slab& slab : cuts) packet.insert(packet.end(), {slab.cut.lower, slab.cut.upper});
}

}  // namespace

FuzzyPropagation::FuzzyPropagation(const FuzzyProblem& problem) {
  bands_.emplace_back(problem);
  const std::vector<double> unknown(problem.base.times.size(), kNoValue);
  answer_.centroid.assign(unknown.size(), {kNoValue, kNoValue});
  for (const double level : problem.options.levels)
    answer_.cuts.push_back({level, unknown, unknown});

  const auto is_type_2 = [](const FuzzyInput& input) { return input.number.inner.has_value(); };
  if (std::none_of(problem.inputs.begin(), problem.inputs.end(), is_type_2)) return;
  FuzzyProblem inner = problem;
  for (FuzzyInput& input : inner.inputs) input.number = {input.number.inner.value_or(input.number)};
  bands_.emplace_back(std::move(inner));
  answer_.inner_cuts = answer_.cuts;
}

std::size_t FuzzyPropagation::times_in_piece() const {
  return problem().inputs.size() > 1 ? kTimesInSearchPiece : kTimesInBatch;
}

std::size_t FuzzyPropagation::band_pieces() const {
  return 1 + (problem().base.times.size() + times_in_piece() - 1) / times_in_piece();
}

FuzzyPropagation::Times FuzzyPropagation::times_of(std::size_t piece) const {
  const std::size_t total = problem().base.times.size();
  if (piece == 0) return {0, std::min(total, kTimesInBatch)};
  return {(piece - 1) * times_in_piece(), std::min(piece * times_in_piece(), total)};
}

bool FuzzyPropagation::is_snapshot(std::size_t time) const {
  const std::vector<std::size_t>& snapshots = problem().options.snapshots;
  return std::binary_search(snapshots.begin(), snapshots.end(), time);
}

Packet FuzzyPropagation::compute(std::size_t piece, std::span<const double> /*briefing*/) {
  Packet result = {0};
  bool may_fall_short = false;
  if (piece < band_pieces()) {
    for (std::size_t time = times_of(piece).first; time < times_of(piece).end; ++time) {
      piece == 0 ? sketch(time, result) : refine(time, result);
    }
    may_fall_short =
        piece > 0 && (bands_.front().may_fall_short() || bands_.back().may_fall_short());
  } else if (piece == band_pieces()) {
    if (const auto stability = fuzzy_stability(problem(), may_fall_short))
      append(result, *stability);
  } else if (const std::optional<MembershipQuery>& query = problem().options.membership) {
    append(result, membership_at(problem(), bands_.size() > 1 ? &bands_[1].problem() : nullptr,
                                 *query, may_fall_short));
  }
  result[0] = may_fall_short ? 1 : 0;
  return result;
}

void FuzzyPropagation::sketch(std::size_t time, Packet& result) {
  Profile cuts = bands_[0].sketch(time);
  for (std::size_t i = 0; i < bands_.size(); ++i)
    append_ends(result, i == 0 ? cuts : bands_[i].sketch(time));
  sort_by(cuts, [](const Slab& slab) { return slab.level; });
  result.insert(result.end(), 2, centroid_of(cuts));
  result.insert(result.end(), 2, 0);  // no snapshot
}

void FuzzyPropagation::refine(std::size_t time, Packet& result) {
  const bool is_type_2 = bands_.size() > 1;
  const bool is_cheap = problem().inputs.size() <= 1 || problem().base.model->variables.empty();
  std::array<Profile, 2> profiles;
  for (std::size_t i = 0; i < bands_.size(); ++i) {
    const std::size_t steps =
        is_type_2 || problem().base.times.size() == 1 ? 64 : (is_snapshot(time) ? 32 : 16);
    Sampling sampling =
        sampling_for(bands_[i].problem().inputs, is_cheap ? steps : (is_type_2 ? 32 : 16));
    sampling.needs_area = is_type_2;
    profiles[i] = bands_[i].profile(time, sampling);
    append_ends(result, bands_[i].cuts(time));
  }
  const double middle = centroid_of(profiles[0]);
  const Range centroid =
      is_type_2 ? centroid_interval(profiles[1], profiles[0]) : Range{middle, middle};
  result.insert(result.end(), {centroid.lower, centroid.upper});
  for (const Profile& profile : profiles) append(result, is_snapshot(time) ? profile : Profile());
}

void FuzzyPropagation::merge_time(std::size_t time, PacketReader& reader) {
  for (std::vector<Cut>* cuts : {&answer_.cuts, &answer_.inner_cuts}) {
    for (Cut& cut : *cuts) {
      cut.lower[time] = reader.number();
      cut.upper[time] = reader.number();
    }
  }
  answer_.centroid[time] = {reader.number(), reader.number()};
  FuzzySnapshot snapshot{problem().base.times[time], read_profile(reader), read_profile(reader)};
  if (!snapshot.outer.empty()) answer_.snapshots.push_back(std::move(snapshot));
}

void FuzzyPropagation::merge(std::size_t piece, std::span<const double> result) {
  PacketReader reader(result);
  may_fall_short_ |= reader.count() != 0;
  if (reader.rest().empty()) return;
  if (piece < band_pieces()) {
    for (std::size_t time = times_of(piece).first; time < times_of(piece).end; ++time)
      merge_time(time, reader);
    merged_times_ = times_of(piece).end;
  } else if (piece == band_pieces()) {
    answer_.stability = read_stability(reader);
  } else {
    answer_.membership = read_membership(reader);
  }
}

FuzzyAnswer FuzzyPropagation::answer() const {
  FuzzyAnswer answer = answer_;
  const Problem& base = problem().base;
  const Cut& widest =
      *std::min_element(answer.cuts.begin(), answer.cuts.end(),
                        [](const Cut& a, const Cut& b) { return a.level < b.level; });
  double first_unbounded = kInfinity;
  double first_undefined = kInfinity;
  for (std::size_t k = 0; k < merged_times_; ++k) {
    if (std::isfinite(answer.centroid[k].lower + widest.lower[k] + widest.upper[k])) continue;
    double& first = std::isinf(widest.lower[k]) || std::isinf(widest.upper[k]) ? first_unbounded
                                                                               : first_undefined;
    first = std::min(first, base.times[k]);
  }
  const Argument name{"name", base.model->quantity_names()[base.quantity]};
  if (first_unbounded < kInfinity) {
    answer.warnings.push_back(base.model->variables.empty()
                                  ? Message{"unbounded", {name}}
                                  : Message{"blow-up.fuzzy", {name, {"t", first_unbounded}}});
  }
  if (first_undefined < kInfinity) {
    answer.warnings.push_back({"undefined.fuzzy", {name, {"t", first_undefined}}});
  }
  if (may_fall_short_) answer.warnings.push_back({"search-incomplete"});
  return answer;
}

}  // namespace poplab
