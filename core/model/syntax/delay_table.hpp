#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>

#include "core/model/model.hpp"

namespace poplab {

/// Gives a model that is being built one delay for each variable and time that it looks up.
class DelayTable {
 public:
  explicit DelayTable(Model& model) : model_(model), graph_(model.graph) {}

  /// An expression with its time, its variables and its own lags all moved to `lookup_time`.
  /// `text` and `place` are those of the term that asks for it.
  Expr at_time(Expr root, Expr lookup_time, const std::string& text, const Place& place);

 private:
  /// The delays with a lag from the state that an expression reads, directly or through such a lag.
  [[nodiscard]] std::set<std::size_t> state_lags_under(Expr root) const;
  Expr leaf_of(Delay delay);
  std::optional<Expr> constant_lag(Expr lookup_time);
  void mark_lag(Expr lag);

  Model& model_;
  Graph& graph_;
  std::map<std::pair<std::size_t, Expr>, std::size_t> indices_;
  std::size_t state_lags_ = 0;
};

}  // namespace poplab
