#include "core/simulate/map/draws.hpp"

#include <utility>

#include "core/numerics/counts.hpp"
#include "core/numerics/family.hpp"

namespace poplab {
namespace {

/// The counter's top byte numbers the tries of a rejection; the steps fit below it.
constexpr std::uint32_t kNextTry = 1U << 24U;

}  // namespace

DrawSource::DrawSource(Draw::Family family, std::uint64_t seed, std::size_t rank)
    : family_(family), stream_(seed, "draw " + std::to_string(rank)) {}

double DrawSource::value(std::uint32_t replicate, std::size_t step, double first,
                         double second) const {
  auto counter = static_cast<std::uint32_t>(step);
  const auto uniform = [&] {
    return stream_.uniform(replicate, std::exchange(counter, counter + kNextTry));
  };
  const auto score = [&] { return normal_quantile(Tails::at(uniform())); };
  switch (family_) {
    case Draw::Family::normal: return second >= 0 ? first + second * score() : kNoValue;
    case Draw::Family::uniform:
      return second >= first ? first + (second - first) * uniform() : kNoValue;
    case Draw::Family::poisson: return draw_poisson(first, std::ref(uniform));
    case Draw::Family::binomial: return draw_binomial(first, second, std::ref(uniform));
    case Draw::Family::lognormal: break;
  }
  if (first >= 0 && second == 0) return first;
  if (!(first > 0 && second > 0)) return kNoValue;
  const double variance = std::log1p(second / first * (second / first));
  return first * std::exp(std::sqrt(variance) * score() - variance / 2);
}

}  // namespace poplab
