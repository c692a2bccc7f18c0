#pragma once

#include <vector>

#include "core/model/machine/program.hpp"
#include "core/simulate/sde/simulation.hpp"

namespace poplab {

/// A model's equations, rewritten for stepping in the Itô sense, and compiled. The programs take
/// the variables, and after them ln(x/x0) for each.
struct Scheme {
  enum class Stepping {
    plain,
    /// The variable is a factor of its drift and its noise, so its logarithm is stepped.
    logarithmic,
    /// It is a factor of its noise alone, which is applied as the exact growth factor.
    geometric,
  };
  struct NoiseTerm {
    std::size_t noise;
    std::size_t output;  ///< Of `at_start`: the noise's factor, per capita unless plain.
  };
  struct Part {
    Stepping stepping = Stepping::plain;
    bool stops_at_zero = false;
    bool is_read = false;  ///< Something needs the variable itself, and not just its logarithm.
    std::vector<NoiseTerm> noise_terms = {};
  };

  explicit Scheme(const Simulation& simulation);

  std::vector<Part> parts;
  /// The first outputs of both are the drifts of what is stepped.
  Program at_start;
  Program at_end;
  /// The reported quantity, or its logarithm if that is stepped; and then its variance rate.
  std::size_t watched_output = 0;
  bool watches_logarithm = false;
  /// No noise depends on the state, once rewritten, so the bias falls with the step's square.
  bool is_second_order = true;
  /// Some noise changes abruptly with the state, so the bias falls only with the step's root.
  bool noise_jumps = false;
};

}  // namespace poplab
