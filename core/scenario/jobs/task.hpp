#pragma once

#include <memory>
#include <string_view>

#include "core/model/features.hpp"
#include "core/numerics/packet.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab {

inline constexpr int kFormatVersion = 1;

/// What a scenario asks for: one analysis, or a sweep of them.
class Task {
 public:
  Task() = default;
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  virtual ~Task() = default;

  /// Null for a task that does all of its work in `result`.
  virtual Divisible* work() { return nullptr; }
  /// From the pieces merged so far.
  virtual Json result() = 0;
  /// Says that it is one of so many in a sweep, which share the room for optional detail.
  virtual void share_room(std::size_t /*among*/) {}
  /// About how many numbers the result will hold.
  [[nodiscard]] virtual double result_size() const = 0;
};

/// Both refuse a result that would be too large.
std::unique_ptr<Task> open_task(const Json& scenario);
void check_result_size(double numbers);

/// The scenario's `analysis.type`.
std::string_view analysis_type(const Json& scenario);
/// What a model may have, for the scenario's analysis to take it.
Features supported_features(const Json& scenario);

/// For a piece whose result is a finished part of the answer.
Packet to_packet(const Json& json);
Json from_packet(std::span<const double> packet);

}  // namespace poplab
