#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/model/symbolic/operation.hpp"

namespace poplab {

/// An expression: the index of its node in a Graph.
using Expr = std::uint32_t;
using Operands = std::array<Expr, 3>;

struct Node {
  Op op = Op::constant;
  Operands operands = {};
  double value = 0;         ///< Of a constant.
  std::uint32_t index = 0;  ///< Of a variable, a past value or a parameter.
  bool uses_time = false;
  bool uses_state = false;  ///< A variable, now or in the past.
};

/// Expressions with constants folded and equal parts shared. Operands always come before the node
/// that uses them, so every pass is a loop and no length of text can overflow the stack.
class Graph {
 public:
  Expr constant(double value);
  Expr leaf(Op op, std::size_t index = 0);
  Expr make(Op op, Expr a, Expr b = 0, Expr c = 0);

  Expr add(Expr a, Expr b) { return make(Op::add, a, b); }
  Expr subtract(Expr a, Expr b) { return make(Op::subtract, a, b); }
  Expr multiply(Expr a, Expr b) { return make(Op::multiply, a, b); }
  Expr divide(Expr a, Expr b) { return make(Op::divide, a, b); }

  /// A copy, since making a node moves the others.
  [[nodiscard]] Node operator[](Expr expr) const { return nodes_[expr]; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] bool is_constant(Expr expr, double value) const;

  /// Every node that the roots need, operands first.
  [[nodiscard]] std::vector<Expr> reachable(std::span<const Expr> roots) const;

  /// Gives each needed node an image, from the images of its operands. Returns the roots' images.
  std::vector<Expr> map(std::span<const Expr> roots,
                        const std::function<Expr(Expr, const Operands&)>& image) const;

  /// The node `expr` over other operands.
  Expr rebuild(Expr expr, const Operands& operands);

  /// Replaces every use of the leaf `from`.
  Expr substitute(Expr root, Expr from, Expr to);

 private:
  Expr intern(const Node& node);
  /// The place in the table that holds this node, or that is free for it.
  Expr& place_of(const Node& node);
  std::optional<Expr> simplified(Op op, Expr a, Expr b, Expr c);

  std::vector<Node> nodes_;
  /// A hash table of the nodes, with open addressing. Graphs are copied often, and it is one block.
  std::vector<Expr> known_;
};

}  // namespace poplab
