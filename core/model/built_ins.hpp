#pragma once

#include <array>
#include <string_view>

namespace poplab {

struct BuiltIn {
  std::string_view name;
  std::string_view text;
};

inline constexpr std::array<BuiltIn, 7> kBuiltIns = {{
    {"malthus", "dN = r*N(t - tau)*dt + sigma*N*dW"},
    {"logistic", "dN = r*N*(1 - N(t - tau)/K)*dt + sigma*N*dW"},
    {"gompertz", "dN = r*N*log(K/N(t - tau))*dt + sigma*N*dW"},
    {"montroll", "dN = r*N*(1 - (N(t - tau)/K)^alpha)*dt + sigma*N*dW"},
    {"allee", "dN = r*N*(N/A - 1)*(1 - N(t - tau)/K)*dt + sigma*N*dW"},
    {"ricker", "N[t+1] = N*exp(r*(1 - N/K))"},
    {"beverton-holt", "N[t+1] = R*N/(1 + (R - 1)*N/K)"},
}};

/// A parameter of the built-ins. Its meaning, being text for people, is in the page's languages.
struct BuiltInParameter {
  std::string_view name;
  double typical;
  double usual_low;
  double usual_high;
  bool is_positive;
  bool defaults_to_zero;
  bool is_size = false;  ///< In the units of the population.
};

inline constexpr std::array<BuiltInParameter, 8> kBuiltInParameters = {{
    {"r", 0.5, 0, 3, false, false},
    {"R", 2, 0, 5, true, false},
    {"K", 100, 1, 200, true, false, true},
    {"A", 20, 1, 100, true, false, true},
    {"alpha", 1, 0.01, 3, true, false},
    {"N0", 10, 0, 200, true, false, true},
    {"tau", 1, 0, 5, false, true},
    {"sigma", 0, 0, 1, false, true},
}};

}  // namespace poplab
