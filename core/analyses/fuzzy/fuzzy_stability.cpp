#include "core/analyses/fuzzy/fuzzy_stability.hpp"

#include <algorithm>

#include "core/analyses/fuzzy/extension.hpp"
#include "core/analyses/stability/criterion.hpp"
#include "core/numerics/random_stream.hpp"

namespace poplab {
namespace {

constexpr int kDrawnLevels = 40;
/// In evaluations of a rate, for the searches' budgets.
constexpr std::size_t kCostOfRoot = 2000;

/// Of a difference equation. The work for each of thousands of spectra grows as its cube.
constexpr double kLongestGradedLag = 24;

bool has_too_many_multipliers(SteadyField& field) {
  if (!field.model().is_discrete()) return false;
  const std::vector<double> lags = field.lags();
  return std::any_of(lags.begin(), lags.end(), [](double lag) { return lag > kLongestGradedLag; });
}

class RootResponse final : public Response {
 public:
  RootResponse(SteadyField& field, std::span<const FuzzyInput> inputs)
      : Response(Kind::root, inputs, 1),
        field_(field),
        criterion_(criterion_of(field.model())),
        parameters_(field.parameters()) {}

  Complex root_at(const Point& point) {
    bool moves = !searched_ || found_.has_continuum;
    for (std::size_t i = 0; i < point.size(); ++i) {
      const std::size_t parameter = inputs()[i].parameter;
      moves |= point[i] != parameters_[parameter] && field_.equilibria_depend_on(parameter);
    }
    place(point, parameters_);
    field_.set_parameters(parameters_);
    if (moves) found_ = find_equilibria(field_, {Range{}});
    searched_ = true;
    if (found_.points.empty()) return kInfinity;
    if (field_.has_impossible_lag() || has_too_many_multipliers(field_)) return kNoValue;
    const Spectrum spectrum = criterion_.spectrum(field_, found_.points.back(), 1, hints_);
    hints_ = spectrum.roots;
    is_complete_ &= spectrum.is_complete;
    return hints_.empty() ? kNoValue : hints_[0];
  }

  [[nodiscard]] bool is_complete() const { return is_complete_; }

 private:
  std::size_t evaluate(const Point& point, std::size_t /*first_time*/,
                       std::span<double> values) override {
    values[0] = criterion_.growth(root_at(point));
    return kCostOfRoot;
  }

  SteadyField& field_;
  const Criterion& criterion_;
  std::vector<double> parameters_;
  Equilibria found_;
  bool searched_ = false;
  std::vector<Complex> hints_;
  bool is_complete_ = true;
};

/// The carrying capacity, for one, moves an equilibrium but none of its roots.
void drop_idle_inputs(SteadyField& field, std::vector<FuzzyInput>& inputs) {
  if (inputs.size() < 2) return;
  const std::vector<FuzzyInput> all = inputs;
  const std::vector<double> central = field.parameters();
  RootResponse response(field, all);
  const std::vector<Range> box = response.box(0);
  const RandomStream stream(1, "idle");
  std::uint32_t draws = 0;
  const auto matters = [&](std::size_t axis) {
    for (int trial = 0; trial < 12; ++trial) {
      Point point(box.size());
      // The ends are drawn often, because that is where an equilibrium first vanishes.
      for (std::size_t i = 0; i < box.size(); ++i)
        point[i] = box[i].clamp(box[i].at(2 * stream.uniform(draws++) - 0.5));
      const Complex root = response.root_at(point);
      point[axis] = box[axis].at(trial % 2);
      if (!(std::abs(response.root_at(point) - root) <= 1e-11 * std::abs(root))) return true;
    }
    return false;
  };
  inputs.clear();
  for (std::size_t axis = 0; axis < all.size(); ++axis) {
    if (matters(axis)) inputs.push_back(all[axis]);
  }
  field.set_parameters(central);
}

/// At points on the edge of each box: its two ends for one input, or some at random for several.
std::vector<GradedRoot> drawn_roots(RootResponse& response, const Criterion& criterion) {
  const std::size_t inputs = response.inputs().size();
  const RandomStream stream(1, "roots");
  std::uint32_t draws = 0;
  std::vector<GradedRoot> roots;
  for (int step = 0; step <= kDrawnLevels; ++step) {
    const double level = static_cast<double>(step) / kDrawnLevels;
    const std::vector<Range> box = response.box(level);
    for (std::size_t k = 0; k < (inputs > 1 ? 6 : 2); ++k) {
      Point point(inputs);
      const auto edge =
          static_cast<std::size_t>(stream.uniform(draws++) * static_cast<double>(inputs));
      for (std::size_t i = 0; i < inputs; ++i)
        point[i] = box[i].at(i == edge ? static_cast<double>(k % 2) : stream.uniform(draws++));
      const Complex root = criterion.exponent(response.root_at(point));
      if (std::isfinite(root.real())) roots.push_back({level, root.real(), root.imag()});
    }
  }
  return roots;
}

}  // namespace

std::optional<FuzzyStability> fuzzy_stability(const FuzzyProblem& problem, bool& may_fall_short) {
  const Model& model = *problem.base.model;
  if (model.variables.size() != 1 || !is_autonomous(model)) return std::nullopt;
  SteadyField field(model);
  field.set_parameters(problem.base.parameters);
  if (has_too_many_multipliers(field) || find_equilibria(field, {Range{}}).is_endless)
    return std::nullopt;
  std::vector<FuzzyInput> inputs = problem.inputs;
  std::erase_if(inputs,
                [&](const FuzzyInput& input) { return !field.roots_depend_on(input.parameter); });
  drop_idle_inputs(field, inputs);
  RootResponse response(field, inputs);
  const std::unique_ptr<Extension> extension = extend(response);
  if (extension->cut(0, 0).lower == kInfinity) return std::nullopt;

  // A modulus is searched in place of its logarithm, which has a pole where the multiplier is 0.
  const Criterion& criterion = criterion_of(model);
  const auto slab_at = [&](double level) {
    const Range cut = extension->cut(0, level);
    return Slab{level,
                {criterion.exponent(cut.lower).real(), criterion.exponent(cut.upper).real()}};
  };
  FuzzyStability stability;
  for (int step = 0; step <= kDrawnLevels / 2; ++step) {
    const double level = 2.0 * step / kDrawnLevels;
    stability.outline.push_back(slab_at(level));
  }
  const double neutral = criterion.neutral_root();
  stability.stable =
      greatest_level([&](double level) { return extension->end(0, level, -1) < neutral; });
  stability.unstable =
      greatest_level([&](double level) { return extension->end(0, level, 1) > neutral; });
  for (const double level : problem.options.levels) stability.cuts.push_back(slab_at(level));
  stability.roots = drawn_roots(response, criterion);
  may_fall_short = extension->may_fall_short() || !response.is_complete();
  return stability;
}

void append(Packet& packet, const FuzzyStability& stability) {
  packet.insert(packet.end(), {stability.stable, stability.unstable});
  append(packet, stability.cuts);
  append(packet, stability.outline);
  for (const GradedRoot& root : stability.roots)
    packet.insert(packet.end(), {root.grade, root.real, root.imaginary});
}

FuzzyStability read_stability(PacketReader& reader) {
  FuzzyStability stability{
      reader.number(), reader.number(), read_profile(reader), read_profile(reader), {}};
  while (!reader.rest().empty())
    stability.roots.push_back({reader.number(), reader.number(), reader.number()});
  return stability;
}

}  // namespace poplab
