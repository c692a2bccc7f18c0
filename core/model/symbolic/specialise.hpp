#pragma once

#include <optional>
#include <span>

#include "core/model/model.hpp"

namespace poplab {

/// Which of a model's noises and delays are 0.
struct IdleTerms {
  std::vector<bool> noises;
  std::vector<bool> delays;

  bool operator==(const IdleTerms&) const = default;
};

/// At the known values of the parameters: with `tau` and `sigma` at 0, a built-in is an ordinary
/// equation and is treated as one.
IdleTerms idle_terms(const Model& model, std::span<const std::optional<double>> known);
Model without_terms(Model model, const IdleTerms& idle);

inline Model without_idle_terms(const Model& model, std::span<const std::optional<double>> known) {
  return without_terms(model, idle_terms(model, known));
}

}  // namespace poplab
