#include "core/analyses/random/input_splits.hpp"

#include <algorithm>
#include <map>

#include "core/numerics/ordering.hpp"
#include "core/numerics/roots.hpp"
#include "core/simulate/switches.hpp"

namespace poplab {
namespace {

constexpr int kFarthestScore = 8;
constexpr std::size_t kMostSplits = 600;
constexpr std::size_t kMostGradedPeaks = 6;
constexpr std::size_t kMostGaps = 64;

std::vector<Expr> equations_of(const Model& model) {
  std::vector<Expr> roots = model.changes();
  for (const Variable& variable : model.variables) {
    if (variable.start) roots.push_back(*variable.start);
    if (variable.history) roots.push_back(*variable.history);
  }
  for (const Delay& delay : model.delays) roots.push_back(delay.lookup_time);
  return roots;
}

/// Those that the input decides alone. It takes the place of the time, and the time counts as
/// state, so that they are found as those of a forcing are: by interval arithmetic, which misses
/// none.
void add_direct_splits(const Problem& problem, const InputResponse& response, InputSplits& splits) {
  Graph graph = problem.model->graph;
  std::vector<Expr> roots = equations_of(*problem.model);
  roots.push_back(problem.model->quantity(problem.quantity));
  roots = graph.map(roots, [&](Expr expr, const Operands& operands) {
    const Node node = graph[expr];
    if (node.op == Op::time) return graph.leaf(Op::variable, problem.model->variables.size());
    if (node.op == Op::parameter && node.index == response.parameter()) return graph.leaf(Op::time);
    return graph.rebuild(expr, operands);
  });
  const auto scores_of = [&](std::vector<Switch> switches) {
    std::vector<double> scores;
    for (Switch& each : switches) {
      const std::size_t before = scores.size();
      for (int score = -kFarthestScore; score < kFarthestScore; score += 2) {
        const TimeSpan window = {response.input_at(score), response.input_at(score + 2)};
        if (!(window.length() > 0) || std::isinf(window.length())) continue;
        for (const double input : each.jumps(problem.parameters, window, window))
          scores.push_back(normal_quantile(response.law().tails(input)));
      }
      // The countless steps of one `floor` must not crowd out the other switches.
      if (scores.size() - before <= kMostSplits) continue;
      scores.resize(before);
      splits.is_complete = false;
    }
    return scores;
  };
  splits.scores = scores_of(switches_in(graph, roots));
  const std::vector<double> peaks = scores_of(turning_points_in(graph, roots));
  for (const double peak : peaks) {
    splits.scores.push_back(peak);
    if (peaks.size() > kMostGradedPeaks) continue;
    for (const double distance : {1e-5, 1e-3, 3e-2})
      splits.scores.insert(splits.scores.end(), {peak - distance, peak + distance});
  }
}

/// Expressions that change sign where a part of `roots` that uses the state or the time switches.
std::vector<Expr> gaps_in(Graph& graph, std::span<const Expr> roots) {
  std::vector<Expr> gaps;
  std::vector<Expr> compared;
  for (const Expr part : graph.reachable(roots)) {
    const Node node = graph[part];
    const auto [a, b, c] = node.operands;
    if (!node.uses_state && !node.uses_time) continue;
    if (is_comparison(node.op)) compared.push_back(part);
    if (node.op == Op::equal) {
      for (const double side : {-1e-9, 1e-9})
        gaps.push_back(graph.add(graph.subtract(a, b), graph.constant(side)));
    } else if (is_comparison(node.op) || node.op == Op::min || node.op == Op::max) {
      gaps.push_back(graph.subtract(a, b));
    } else if (node.op == Op::abs) {
      gaps.push_back(a);
    }
  }
  // (N - 45)^2 < 1 holds only around the place where its base changes sign.
  for (const Expr part : graph.reachable(compared)) {
    if (graph[part].op == Op::square) gaps.push_back(graph[part].operands[0]);
  }
  return gaps;
}

/// Those that the solution decides. Each comparison is followed on its own, so the two of
/// `45 < N < 46` are both seen to switch between inputs on either side of that range.
class SolvedSplits {
 public:
  SolvedSplits(const Problem& problem, InputResponse& response)
      : model_(*problem.model), response_(response), end_(problem.span().end) {
    const Expr quantity = model_.quantity(problem.quantity);
    watch(gaps_in(model_.graph, {&quantity, 1}), problem.times);
    watch(gaps_in(model_.graph, equations_of(model_)), {problem.start, end_});
  }

  void add_to(InputSplits& splits) {
    if (watches_.empty()) return;
    for (int half = -2 * kFarthestScore; half <= 2 * kFarthestScore; ++half) sample(half / 2.0);
    // The second pass looks between the splits of the first.
    for (int pass = 0; pass < 2; ++pass) {
      for (const double score : splits.scores) sample(score);
      for (auto high = std::next(samples_.begin()); high != samples_.end(); ++high) {
        if (splits.scores.size() > kMostSplits || response_.is_over_budget()) break;
        split_between(*std::prev(high), *high, splits.scores);
      }
    }
    splits.is_complete &= !response_.is_over_budget();
  }

 private:
  struct Watch {
    std::size_t quantity;
    double time;
  };
  using Sample = std::pair<const double, std::vector<double>>;

  void watch(std::vector<Expr> gaps, const std::vector<double>& times) {
    gaps.resize(std::min(gaps.size(), kMostGaps));
    for (const Expr gap : gaps) {
      const std::size_t quantity = model_.variables.size() + model_.helpers.size();
      model_.helpers.push_back({"", gap});
      for (const double time : times) watches_.push_back({quantity, time});
    }
  }

  double read(const Watch& watch, const Trajectory& trajectory) {
    Observer& observer =
        observers_.try_emplace(watch.quantity, model_, watch.quantity).first->second;
    double value = 0;
    observer.sample(trajectory, {&watch.time, 1}, &value);
    return value;
  }

  void sample(double score) {
    const auto [entry, is_new] = samples_.try_emplace(score);
    if (!is_new) return;
    const Trajectory& trajectory = response_.solve(response_.input_at(score), end_);
    for (const Watch& watch : watches_) entry->second.push_back(read(watch, trajectory));
  }

  void split_between(const Sample& low, const Sample& high, std::vector<double>& scores) {
    for (std::size_t k = 0; k < watches_.size() && scores.size() <= kMostSplits; ++k) {
      if (!(low.second[k] * high.second[k] < 0)) continue;
      std::vector<double>& known = found_[k];
      const auto is_here = [&](double score) { return low.first <= score && score <= high.first; };
      const auto seen = std::find_if(known.begin(), known.end(), is_here);
      if (seen != known.end()) continue;
      const double side = low.second[k] > 0 ? 1 : -1;
      const auto gap = [&](double score) {
        return side * read(watches_[k], response_.solve(response_.input_at(score), end_));
      };
      known.push_back(sign_change(gap, low.first, high.first));
      const auto is_same = [&](double score) { return std::abs(score - known.back()) < 1e-9; };
      if (std::none_of(scores.begin(), scores.end(), is_same)) scores.push_back(known.back());
    }
  }

  Model model_;  ///< With a helper for each gap.
  InputResponse& response_;
  double end_;
  std::vector<Watch> watches_;
  std::map<std::size_t, Observer> observers_;
  std::map<double, std::vector<double>> samples_;     ///< By score, the value of each watch.
  std::map<std::size_t, std::vector<double>> found_;  ///< By watch.
};

}  // namespace

InputSplits find_splits(const Problem& problem, InputResponse& response) {
  InputSplits splits;
  response.renew_budget();
  add_direct_splits(problem, response, splits);
  std::vector<double>& scores = splits.scores;
  std::erase_if(scores, [](double score) { return !(std::abs(score) < kFarthestScore); });
  if (scores.size() <= kMostSplits) SolvedSplits(problem, response).add_to(splits);
  if (scores.size() > kMostSplits) {
    splits.is_complete = false;
    sort_by(scores, [](double score) { return std::abs(score); });
    scores.resize(kMostSplits);
  }
  std::sort(scores.begin(), scores.end());
  scores.erase(std::unique(scores.begin(), scores.end()), scores.end());
  return splits;
}

}  // namespace poplab
