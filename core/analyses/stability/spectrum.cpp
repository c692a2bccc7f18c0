#include "core/analyses/stability/spectrum.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "core/analyses/stability/collocation.hpp"
#include "core/analyses/stability/lambert_roots.hpp"
#include "core/numerics/ordering.hpp"
#include "core/numerics/range.hpp"

namespace poplab {
namespace {

constexpr std::size_t kGreatestDegree = 400;
/// Hints come from a search that asks for roots many times over, so none may take long.
constexpr std::size_t kGreatestHintedDegree = 100;

void sort_rightmost_first(std::vector<Complex>& roots) {
  sort_by(roots, [](Complex root) { return root.imag(); });
  sort_by(roots, [](Complex root) { return -root.real(); });
}

bool has_closed_form(const LinearSystem& loop) {
  return loop.terms.size() == 1 || (loop.size == 1 && loop.terms.size() == 2) || !loop.is_finite();
}

std::vector<Complex> closed_form_roots(const LinearSystem& loop, std::size_t count) {
  const double now = loop.terms[0].matrix[0];
  if (!loop.is_finite()) {
    // An infinite slope, as Gompertz has at 0, outweighs any delayed one that is not negative.
    double total = 0;
    for (const LinearSystem::Term& term : loop.terms) total += term.matrix[0];
    const bool decided = loop.size == 1 && std::isinf(total) && (total > 0 || std::isinf(now));
    return decided ? std::vector<Complex>{total} : std::vector<Complex>{};
  }
  if (loop.terms.size() == 1 || (loop.size == 1 && loop.terms[1].matrix[0] == 0))
    return undelayed_roots(loop);
  return lambert_roots(now, loop.terms[1].matrix[0], loop.terms[1].lag, count);
}

/// Polishes guesses from ever dearer sources, until a count shows that no root is missing.
class RootHunt {
 public:
  RootHunt(const LinearSystem& loop, std::size_t count)
      : loop_(loop),
        function_(loop),
        count_(count),
        spacing_(2 * std::numbers::pi / loop.longest_lag()) {}

  Spectrum run(std::span<const Complex> hints) {
    for (const Complex hint : hints) {
      // Newton's method cannot leave the real axis, where two roots may have met since.
      if (!add(hint) && hint.imag() == 0) add({hint.real(), 1e-2 * function_.scale_at(hint)});
    }
    if (is_complete()) return {listed(), true};
    // A fast oscillation lies beyond any collocation, but near a root without delay.
    LinearSystem present(loop_.size);
    present.terms[0] = loop_.terms[0];
    for (const LinearSystem& simpler : {loop_, present}) add_all(undelayed_roots(simpler), 0);
    for (std::size_t degree = 10 + 2 * count_;
         degree <= (hints.empty() ? kGreatestDegree : kGreatestHintedDegree); degree *= 2) {
      add_all(collocation_guesses(loop_, degree), 0);
      add_neighbours();
      if (is_complete()) return {listed(), true};
      // Short lags put their roots far to the left, where only a shifted system resolves them.
      for (double depth = 10; depth < 200 && found_.size() <= count_ + loop_.size; depth *= 1.5) {
        const double shift = -depth / loop_.longest_lag();
        add_all(collocation_guesses(loop_.shifted(shift), 16), shift);
        add_neighbours();
        if (is_complete()) return {listed(), true};
      }
      if (budget_ == 0 || found_.size() < count_) break;
    }
    return {listed(), false};
  }

 private:
  /// Whether the guess led to a root.
  bool add(Complex guess) {
    const std::optional<Complex> root = function_.polish(guess);
    if (!root) return false;
    const auto same = [&](Complex other) {
      return std::abs(other - *root) < 1e-6 * function_.scale_at(other);
    };
    if (std::none_of(found_.begin(), found_.end(), same)) {
      found_.push_back(*root);
      sort_rightmost_first(found_);
      has_news_ = true;
    }
    return true;
  }

  void add_all(const std::vector<Complex>& guesses, double shift) {
    for (const Complex guess : guesses) add(guess + shift);
  }

  /// Roots come in chains, about one turn of the longest lag apart.
  void add_neighbours() {
    for (std::size_t i = 0; i < std::min(found_.size(), count_) && followed_.size() < 1000;) {
      const Complex root = found_[i++];
      if (std::find(followed_.begin(), followed_.end(), root) != followed_.end()) continue;
      followed_.push_back(root);
      for (const double turns : {-1.0, -0.5, 0.5, 1.0}) add(root + Complex(0, turns * spacing_));
      i = 0;
    }
  }

  std::vector<Complex> listed() {
    std::vector<Complex> roots;
    for (const Complex root : found_) {
      if (roots.size() >= count_) break;
      double distance = 1e-4 * function_.scale_at(root);
      if (root.imag() > 0) distance = std::min(distance, root.imag() / 4);
      for (const Complex other : found_) {
        if (other != root) distance = std::min(distance, std::abs(other - root) / 8);
      }
      roots.insert(roots.end(), function_.multiplicity(root, distance), root);
    }
    return roots;
  }

  bool is_complete() {
    if (!std::exchange(has_news_, false)) return false;
    const std::vector<Complex> roots = listed();
    if (roots.size() < count_) return false;
    const double line = roots.back().real() + 1e-5 * function_.scale_at(roots.back());
    std::size_t known = 0;
    for (const Complex root : roots) {
      if (root.real() > line) known += root.imag() > 0 ? 2 : 1;
    }
    const std::optional<RootCount> count = function_.count_right_of(line, budget_);
    return count && count->roots == known;
  }

  const LinearSystem& loop_;
  Characteristic function_;
  std::size_t count_;
  double spacing_;
  std::size_t budget_ = 1000 + 30'000'000 / (30 + loop_.size * loop_.size * loop_.size);
  std::vector<Complex> found_;  ///< Distinct, rightmost first.
  std::vector<Complex> followed_;
  bool has_news_ = false;
};

}  // namespace

Spectrum rightmost_roots(const LinearSystem& system, std::size_t count,
                         std::span<const Complex> hints) {
  Spectrum all;
  for (const LinearSystem& loop : feedback_loops(system)) {
    const Spectrum part = has_closed_form(loop) ? Spectrum{closed_form_roots(loop, count)}
                                                : RootHunt(loop, count).run(hints);
    if (part.roots.empty()) return {{}, false};
    all.roots.insert(all.roots.end(), part.roots.begin(), part.roots.end());
    all.is_complete &= part.is_complete;
  }
  sort_rightmost_first(all.roots);
  all.roots.resize(std::min(all.roots.size(), count));
  return all;
}

std::optional<RootCount> count_unstable_roots(const LinearSystem& system, std::size_t& budget) {
  RootCount all{0, kInfinity};
  for (const LinearSystem& loop : feedback_loops(system)) {
    std::optional<RootCount> part;
    if (!has_closed_form(loop)) {
      part = Characteristic(loop).count_right_of(0, budget);
    } else if (std::vector<Complex> roots = closed_form_roots(loop, 1); !roots.empty()) {
      sort_rightmost_first(roots);
      part = {roots[0].real() >= 0 ? 1U : 0U, std::abs(roots[0].real())};
    }
    if (!part) return std::nullopt;
    all = {all.roots + part->roots, std::min(all.clearance, part->clearance)};
  }
  return all;
}

}  // namespace poplab
