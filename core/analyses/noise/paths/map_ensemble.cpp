#include "core/analyses/noise/paths/ensemble.hpp"
#include "core/numerics/ordering.hpp"
#include "core/simulate/map/draws.hpp"
#include "core/simulate/map/stepper.hpp"

namespace poplab {
namespace {

const Model& drawing_twin(const Model& model) {
  return model.with_draws ? *model.with_draws : model;
}

class MapEnsemble final : public Ensemble {
 public:
  explicit MapEnsemble(Simulation simulation)
      : simulation_(std::move(simulation)),
        stepper_(drawing_twin(*simulation_.problem.model), simulation_.problem.quantity) {
    const Problem& problem = simulation_.problem;
    const Model& model = *problem.model;
    for (const Draw& draw : drawing_twin(model).draws)
      draws_.emplace_back(draw.family, simulation_.seed, draws_.size());
    for (const RandomInput& input : simulation_.inputs)
      inputs_.emplace_back(simulation_.seed, model.parameters[input.parameter].name);
    const std::size_t most_steps = kMostSteps / model.variables.size();
    const auto limit = static_cast<double>(most_steps);
    plan_.schedule = {{0, std::min(problem.span().length(), limit)}, 1};
    if (problem.span().length() > limit)
      plan_.warnings.push_back({"step-limit", {{"limit", limit}, {"t", problem.start + limit}}});
  }

  [[nodiscard]] const Plan& plan() const override { return plan_; }

  void sample(std::size_t first_replicate, std::size_t count, std::span<const double> times,
              double* values, std::size_t stride) override {
    const std::vector<std::size_t> rows = ascending_order(std::vector(times.begin(), times.end()));
    const double last = rows.empty() ? 0 : times[rows.back()] - simulation_.problem.start;
    for (std::size_t k = 0; k < count; ++k)
      follow(first_replicate + k, last, Range(), {times, rows, values + k, stride});
  }

  std::vector<Passage> passages(std::size_t first_replicate, std::size_t count,
                                std::span<const double> times, double* values,
                                std::size_t stride) override {
    const std::vector<std::size_t> rows = ascending_order(std::vector(times.begin(), times.end()));
    std::vector<Passage> found;
    for (std::size_t k = 0; k < count; ++k) {
      found.push_back(follow(first_replicate + k, plan_.schedule.stops.back(),
                             simulation_.thresholds.value_or(Range()),
                             {times, rows, rows.empty() ? nullptr : values + k, stride}));
    }
    return found;
  }

 private:
  /// Where one replicate's values go.
  struct Column {
    std::span<const double> times;
    std::span<const std::size_t> rows;  ///< In order of time.
    double* values;
    std::size_t stride;
  };

  void begin(std::uint32_t replicate) {
    parameters_ = simulation_.problem.parameters;
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      const RandomInput& input = simulation_.inputs[i];
      parameters_[input.parameter] = input.law.quantile(Tails::at(inputs_[i].uniform(replicate)));
    }
    stepper_.begin(parameters_, simulation_.problem.span());
  }

  Passage follow(std::size_t index, double last, Range thresholds, const Column& column) {
    const auto replicate = static_cast<std::uint32_t>(index);
    begin(replicate);
    const Stepper::Drawer drawer = [&](std::size_t k, double first, double second) {
      return draws_[k].value(replicate, stepper_.step(), first, second);
    };
    const double start = simulation_.problem.start;
    auto row = column.rows.begin();
    const auto record = [&](double until, double value) {
      for (; row != column.rows.end() && column.times[*row] - start < until; ++row)
        column.values[*row * column.stride] = value;
    };
    for (; stepper_.evaluate(drawer); stepper_.advance()) {
      const auto elapsed = static_cast<double>(stepper_.step());
      const double value = stepper_.quantity();
      for (const Side side : {kLower, kUpper}) {
        const double level = end_of(thresholds, side);
        if (std::isinf(level) || !(towards(side) * (value - level) >= 0)) continue;
        record(kInfinity, level);
        // Rounded as the elapsed times of the output are, with which it is compared.
        return {start + elapsed - start, side, false};
      }
      record(elapsed + 0.5, value);
      if (elapsed + 0.5 > last) break;
    }
    record(kInfinity, kNoValue);
    return {kNoValue, kLower, stepper_.trajectory().return_code != ReturnCode::finished};
  }

  Simulation simulation_;
  Stepper stepper_;
  std::vector<DrawSource> draws_;
  std::vector<RandomStream> inputs_;
  std::vector<double> parameters_;
  Plan plan_;
};

}  // namespace

std::unique_ptr<Ensemble> make_map_ensemble(Simulation simulation) {
  return std::make_unique<MapEnsemble>(std::move(simulation));
}

}  // namespace poplab
