#include "core/analyses/fuzzy/membership.hpp"

#include <algorithm>

#include "core/analyses/fuzzy/edge_sample.hpp"

namespace poplab {
namespace {

/// One family of inputs, extended at one time.
struct ExtendedValue {
  ExtendedValue(const FuzzyProblem& problem, double time)
      : response(problem.base, problem.inputs, {time}),
        extension(extend(response)),
        profile(profile_of([&](double level) { return extension->cut(0, level); },
                           sampling_for(problem.inputs, 32))) {}

  [[nodiscard]] std::vector<double> grades(const std::vector<double>& values) const {
    std::vector<double> grades(values.size());
    std::transform(values.begin(), values.end(), grades.begin(), [&](double x) {
      return greatest_level([&](double level) { return extension->cut(0, level).contains(x); });
    });
    return grades;
  }

  bool may_fall_short() {
    EdgeSample edges(response);
    for (const double level : {0.0, 0.5}) edges.checked_cut(*extension, 0, level);
    return extension->may_fall_short() || edges.has_found_more();
  }

  ModelResponse response;
  std::unique_ptr<Extension> extension;
  Profile profile;
};

/// Up the lower ends of the cuts and down the upper ones, whose grades are the levels.
void trace(const Profile& profile, Membership& membership) {
  for (std::size_t k = 0; k < 2 * profile.size(); ++k) {
    const bool rising = k < profile.size();
    const Slab& slab = profile[rising ? k : 2 * profile.size() - 1 - k];
    const double x = rising ? slab.cut.lower : slab.cut.upper;
    if (!std::isfinite(x)) continue;
    if (membership.x.empty() || x > membership.x.back()) {
      membership.x.push_back(x);
      membership.grade.push_back(slab.level);
    }
    membership.grade.back() = std::max(membership.grade.back(), slab.level);
  }
}

void append_list(Packet& packet, const std::vector<double>& list) {
  packet.push_back(static_cast<double>(list.size()));
  append(packet, list);
}

std::vector<double> read_list(PacketReader& reader) {
  const std::span<const double> list = reader.numbers(reader.count());
  return {list.begin(), list.end()};
}

}  // namespace

Sampling sampling_for(std::span<const FuzzyInput> inputs, std::size_t least_steps) {
  const auto is_bell = [](const FuzzyInput& input) { return input.number.bell_width > 0; };
  return {least_steps, std::any_of(inputs.begin(), inputs.end(), is_bell)};
}

Membership membership_at(const FuzzyProblem& outer, const FuzzyProblem* inner,
                         const MembershipQuery& query, bool& may_fall_short) {
  ExtendedValue value(outer, query.time);
  Membership membership{{query.time, value.profile, {}}, query.x, value.grades(query.x), {}};
  if (query.x.empty()) trace(value.profile, membership);
  may_fall_short = value.may_fall_short();
  if (inner != nullptr) {
    ExtendedValue inner_value(*inner, query.time);
    membership.snapshot.inner = inner_value.profile;
    membership.inner_grade = inner_value.grades(membership.x);
    may_fall_short |= inner_value.may_fall_short();
  }
  return membership;
}

void append(Packet& packet, const Membership& membership) {
  packet.push_back(membership.snapshot.time);
  append(packet, membership.snapshot.outer);
  append(packet, membership.snapshot.inner);
  for (const auto* list : {&membership.x, &membership.grade, &membership.inner_grade})
    append_list(packet, *list);
}

Membership read_membership(PacketReader& reader) {
  return {{reader.number(), read_profile(reader), read_profile(reader)},
          read_list(reader),
          read_list(reader),
          read_list(reader)};
}

}  // namespace poplab
