#pragma once

#include <initializer_list>
#include <string>

#include "core/model/model.hpp"

namespace poplab {

/// What a model may have that some analysis or method cannot take.
enum class Feature { differences, state_lag };

class Features {
 public:
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) bits_ |= bit(feature);
  }

  [[nodiscard]] constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }

 private:
  static constexpr unsigned bit(Feature feature) { return 1U << static_cast<unsigned>(feature); }

  unsigned bits_ = 0;
};

/// Refuses a model with any other feature, at the place in its text that has it. `analysis` names
/// what cannot take it, and `path` is where the scenario asks for that.
void refuse_unsupported(const Model& model, Features supported, const std::string& analysis,
                        const std::string& path);

}  // namespace poplab
