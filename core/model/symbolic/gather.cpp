#include "core/model/symbolic/algebra.hpp"

namespace poplab {
namespace {

/// `slope*core + offset`, where only the core changes with the time or the state.
struct Line {
  Expr core;
  Expr slope;
  Expr offset;
};

class Gatherer {
 public:
  explicit Gatherer(Graph& graph) : graph_(graph) {}

  Expr image(Expr expr, const Operands& operands) {
    const std::optional<Line> line = line_of(graph_[expr].op, operands[0], operands[1]);
    if (!line) return graph_.rebuild(expr, operands);
    const bool falls = graph_.is_constant(line->slope, -1);
    const Expr result = falls ? graph_.subtract(line->offset, line->core)
                              : graph_.add(graph_.multiply(line->slope, line->core), line->offset);
    lines_.resize(graph_.size());
    lines_[result] = line;
    return result;
  }

 private:
  [[nodiscard]] bool varies(Expr expr) const {
    return graph_[expr].uses_state || graph_[expr].uses_time;
  }

  std::optional<Line> line_of(Op op, Expr a, Expr b) {
    if (op < Op::add || op > Op::divide || varies(a) == varies(b)) return std::nullopt;
    if (op == Op::divide && varies(b)) return std::nullopt;
    const bool is_first = varies(a);
    const Expr moving = is_first ? a : b;
    const Expr fixed = is_first ? b : a;
    lines_.resize(graph_.size());
    Line line = lines_[moving].value_or(Line{moving, graph_.constant(1), graph_.constant(0)});
    line.offset =
        is_first ? graph_.make(op, line.offset, fixed) : graph_.make(op, fixed, line.offset);
    if (op == Op::multiply || op == Op::divide) line.slope = graph_.make(op, line.slope, fixed);
    if (op == Op::subtract && !is_first) line.slope = graph_.make(Op::negate, line.slope);
    return line;
  }

  Graph& graph_;
  std::vector<std::optional<Line>> lines_;  ///< By node.
};

}  // namespace

std::vector<Expr> with_constants_gathered(Graph& graph, std::span<const Expr> roots) {
  Gatherer gatherer(graph);
  return graph.map(
      roots, [&](Expr expr, const Operands& operands) { return gatherer.image(expr, operands); });
}

}  // namespace poplab
