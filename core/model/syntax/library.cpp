#include "core/model/syntax/library.hpp"

#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/parser.hpp"

namespace poplab {
namespace {

Expr hyperbolic_cosine(Graph& g, const Operands& x) {
  const Expr sum = g.add(g.make(Op::exp, x[0]), g.make(Op::exp, g.make(Op::negate, x[0])));
  return g.multiply(g.constant(0.5), sum);
}

/// A difference of exponentials would lose its digits near 0.
Expr hyperbolic_sine(Graph& g, const Operands& x) {
  return g.multiply(g.make(Op::tanh, x[0]), hyperbolic_cosine(g, x));
}

Expr arctangent(Graph& g, const Operands& x) { return g.make(Op::atan, x[0]); }

// These two go by the half angle, which is exact at both ends.
Expr arcsine(Graph& g, const Operands& x) {
  const Expr one = g.constant(1);
  const Expr cosine = g.make(Op::sqrt, g.multiply(g.subtract(one, x[0]), g.add(one, x[0])));
  return g.multiply(g.constant(2), g.make(Op::atan, g.divide(x[0], g.add(one, cosine))));
}

Expr arccosine(Graph& g, const Operands& x) {
  const Expr one = g.constant(1);
  const Expr ratio = g.divide(g.subtract(one, x[0]), g.add(one, x[0]));
  return g.multiply(g.constant(2), g.make(Op::atan, g.make(Op::sqrt, ratio)));
}

Expr binary_logarithm(Graph& g, const Operands& x) { return g.make(Op::log2, x[0]); }
Expr raised(Graph& g, const Operands& x) { return g.make(Op::power, x[0], x[1]); }
Expr chosen(Graph& g, const Operands& x) { return g.make(Op::select, x[0], x[1], x[2]); }
Expr unit_step(Graph& g, const Operands& x) { return g.make(Op::less_equal, g.constant(0), x[0]); }

Expr signum(Graph& g, const Operands& x) {
  const Expr zero = g.constant(0);
  return g.subtract(g.make(Op::less, zero, x[0]), g.make(Op::less, x[0], zero));
}

Expr ceiling(Graph& g, const Operands& x) {
  return g.make(Op::negate, g.make(Op::floor, g.make(Op::negate, x[0])));
}

/// floor(2x) - floor(x), since adding a half would round 0.49999999999999994 up.
Expr rounded(Graph& g, const Operands& x) {
  const Expr size = g.make(Op::abs, x[0]);
  const Expr halves = g.make(Op::floor, g.multiply(g.constant(2), size));
  return g.multiply(signum(g, x), g.subtract(halves, g.make(Op::floor, size)));
}

Expr modulo(Graph& g, const Operands& x) {
  return g.subtract(x[0], g.multiply(x[1], g.make(Op::floor, g.divide(x[0], x[1]))));
}

/// 1 or 0. A comparison stays as it is, so that the solver finds where it switches.
Expr truth(Graph& g, Expr x) {
  return is_comparison(g[x].op) ? x : g.make(Op::select, x, g.constant(1), g.constant(0));
}

Expr both(Graph& g, const Operands& x) { return g.multiply(truth(g, x[0]), truth(g, x[1])); }
Expr either(Graph& g, const Operands& x) {
  const Expr first = truth(g, x[0]);
  return g.subtract(g.add(first, truth(g, x[1])), both(g, x));
}
Expr denied(Graph& g, const Operands& x) { return g.subtract(g.constant(1), truth(g, x[0])); }

Expr first_argument(Graph& /*graph*/, const Operands& x) { return x[0]; }
Expr midpoint(Graph& g, const Operands& x) {
  return g.multiply(g.constant(0.5), g.add(x[0], x[1]));
}
Expr multiplied(Graph& g, const Operands& x) { return g.multiply(x[0], x[1]); }

constexpr std::array<LibraryFunction, 27> kLibrary = {{
    {"sinh", "x", hyperbolic_sine},
    {"cosh", "x", hyperbolic_cosine},
    {"asin", "x", arcsine},
    {"acos", "x", arccosine},
    {"atan", "x", arctangent},
    {"arcsin", "x", arcsine},
    {"arccos", "x", arccosine},
    {"arctan", "x", arctangent},
    {"log2", "x", binary_logarithm},
    {"sign", "x", signum},
    {"ceil", "x", ceiling},
    {"round", "x", rounded},
    {"pow", "a, b", raised},
    {"mod", "a, b", modulo},
    {"step", "x", unit_step},
    {"heaviside", "x", unit_step},
    {"heav", "x", unit_step},
    {"ifelse", "t < 10, a, b", chosen},
    {"normal", "mean, sd", first_argument, Draw::Family::normal},
    {"lognormal", "mean, sd", first_argument, Draw::Family::lognormal},
    {"uniform", "a, b", midpoint, Draw::Family::uniform},
    {"poisson", "mean", first_argument, Draw::Family::poisson},
    {"binomial", "n, p", multiplied, Draw::Family::binomial},
    {"%", "a, b", modulo},
    {"&&", "a, b", both},
    {"||", "a, b", either},
    {"!", "x", denied},
}};

}  // namespace

std::size_t LibraryFunction::argument_count() const {
  return 1 + static_cast<std::size_t>(std::count(arguments.begin(), arguments.end(), ','));
}

const LibraryFunction* library_function(std::string_view name) {
  return find_named(kLibrary, name);
}

std::optional<std::string> function_meant(const std::string& name, std::vector<std::string> own) {
  // These are a letter away from a function, and mean another.
  if (name.size() < 3 || is_listed(name, {"cot", "coth", "asinh", "acosh", "atanh", "atan2", "acot",
                                          "sinc", "log1p", "exp2", "expm", "cbrt", "mad", "mix"}))
    return std::nullopt;
  for (const std::vector<std::string>& more : {function_names(), names_of(kLibrary)})
    own.insert(own.end(), more.begin(), more.end());
  return likely_meant(name, own, 1);
}

}  // namespace poplab
