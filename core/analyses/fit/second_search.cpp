#include "core/analyses/fit/second_search.hpp"

#include <algorithm>
#include <deque>

#include "core/analyses/fit/adequacy.hpp"
#include "core/analyses/fit/descent.hpp"
#include "core/analyses/fit/sizes.hpp"
#include "core/analyses/fit/starts.hpp"
#include "core/numerics/random_stream.hpp"

namespace poplab {
namespace {

/// In evaluations of the rates: about a second.
constexpr std::size_t kMostSecondWork = 30'000'000;
constexpr int kMostRounds = 8;
constexpr std::size_t kCandidates = 1000;
constexpr std::size_t kDescents = 16;

/// A curve that is out of step with the data scores worse than a flat line, so plain descents end
/// on flat lines. These first match the data's shape, whatever its timing, and then take in the
/// data from the earliest on, which sets the timing one cycle after another.
class SecondSearch {
 public:
  SecondSearch(const FitProblem& problem, LocalMinima& found_minima)
      : problem_(problem),
        resized_(with_sizes(problem, Anchor::starts)),
        found_minima_(found_minima),
        screen_(problem, Accuracy::screening, Measure::shape),
        shape_(problem, Accuracy::screening, Measure::shape),
        first_work_(found_minima.work()) {
    const std::size_t count = problem.data.t.size();
    for (const double share : {0.3, 0.45, 0.7}) {
      const auto kept = std::max({static_cast<std::size_t>(share * static_cast<double>(count)),
                                  problem.unknowns.size(), std::size_t{4}});
      if (kept >= count) continue;
      stages_.emplace_back(early_data_.emplace_back(with_first_data(problem, kept)),
                           Accuracy::screening);
    }
  }

  void run_round(int round) {
    const auto batch = static_cast<std::uint32_t>(round + 1);
    std::vector<ParameterValues> starts =
        draw_starts(round % 2 == 0 ? resized_ : problem_, kCandidates, batch);
    const std::vector<std::size_t> order = ranked(screen_.costs(starts));
    for (std::size_t k = 0; k < std::min(order.size(), kDescents) && !is_spent(); ++k) {
      ParameterValues point = descend(shape_, starts[order[k]], 10).point;
      follow(std::move(point), k % 4 == 3 ? stages_.size() : 0);
    }
    for (std::size_t k = 0; k < kDescents / 2 && !is_spent() && !found_minima_.minima().empty();
         ++k)
      follow(perturbed(found_minima_.minima()[k % 3 % found_minima_.minima().size()].point),
             k % 2 == 0 ? 0 : stages_.size());
  }

  [[nodiscard]] bool is_spent() const {
    std::size_t work = found_minima_.work() - first_work_ + screen_.work() / 4 + shape_.work();
    for (const Misfit& stage : stages_) work += stage.work();
    return work > kMostSecondWork;
  }

 private:
  void follow(ParameterValues point, std::size_t first_stage) {
    // Few steps, since few data cannot hold all the unknowns.
    for (std::size_t k = first_stage; k < stages_.size(); ++k)
      point = descend(stages_[k], point, 6).point;
    found_minima_.descend_from(point, false);
  }

  /// Nearby, but with each unknown that has run off to 0 or to infinity, or below 0, brought back.
  ParameterValues perturbed(ParameterValues point) {
    for (const Unknown& unknown : problem_.unknowns) {
      double& value = point[unknown.parameter];
      const double jitter = 2 * stream_.uniform(draws_++) - 1;
      if (unknown.is_date) {
        value += jitter * unknown.size / 10;
      } else if (value < unknown.size / 1000 || value > 1000 * unknown.size) {
        value = unknown.size * std::pow(10.0, jitter);
      } else {
        value *= std::exp(0.6 * jitter);
      }
    }
    return point;
  }

  const FitProblem& problem_;
  FitProblem resized_;
  LocalMinima& found_minima_;
  Misfit screen_;
  Misfit shape_;
  std::deque<FitProblem> early_data_;
  std::deque<Misfit> stages_;
  std::size_t first_work_;
  RandomStream stream_{1, "second search"};
  std::uint32_t draws_ = 0;
};

}  // namespace

void search_again_if_doubtful(const FitProblem& problem, LocalMinima& found_minima) {
  Misfit rough(problem, Accuracy::rough);
  if (rough.searched().empty()) return;
  const auto lowest = [&] {
    Vector residuals;
    ParameterValues point = found_minima.minima()[0].point;
    rough.cost(point, residuals);
    return adequacy_of(problem, residuals, problem.value_scale());
  };
  // A monotone curve or a formula has had many starts already, and has no timing to miss.
  const bool is_simple = problem.model().variables.empty() ||
                         is_one_dimensional(problem.model(), problem.base.quantity);
  std::optional<SecondSearch> search;
  for (int round = 0; round < (is_simple ? 2 : kMostRounds); ++round) {
    if (!found_minima.minima().empty()) {
      const Adequacy adequacy = lowest();
      const bool is_close = adequacy.unexplained < 0.02;
      const bool has_been_tested = round > 0 || is_simple || is_close;
      if (!adequacy.is_poor() && has_been_tested && found_minima.is_lowest_confirmed()) return;
      if (adequacy.unexplained < 1e-6 || (is_close && round >= 2)) return;
    }
    if (!search) search.emplace(problem, found_minima);
    if (search->is_spent()) return;
    search->run_round(round);
  }
}

}  // namespace poplab
