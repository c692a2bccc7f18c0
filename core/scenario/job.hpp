#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/numerics/packet.hpp"

namespace poplab {

class Task;

/// A scenario being answered. Any method may throw a Refusal.
///
/// To share the work, open the same scenario once for each thread or worker. One of these jobs
/// leads: it gives the briefings and accepts the pieces, in any order. The result is the same
/// however they were shared out.
class Job {
 public:
  explicit Job(std::string_view scenario);
  Job(Job&& other) noexcept;
  Job& operator=(Job&& other) noexcept;
  ~Job();

  /// May be 0, when `result` does all the work.
  [[nodiscard]] std::size_t piece_count() const;
  [[nodiscard]] Packet briefing(std::size_t piece) const;
  Packet compute(std::size_t piece, std::span<const double> briefing);
  void accept(std::size_t piece, Packet result);
  /// The pieces merged so far: those accepted with none missing before them.
  [[nodiscard]] std::size_t merged_count() const { return merged_; }

  /// The result as JSON. Before every piece is merged it is provisional.
  std::string result();
  /// The same in parts, so that a large one need not be held whole.
  void write_result(const std::function<void(std::string_view)>& sink);
  /// The same as tagged numbers, which spares writing and reading their digits. Nothing if it is so
  /// large that it should be taken in parts.
  std::optional<Packet> result_packet();

 private:
  std::unique_ptr<Task> task_;
  std::map<std::size_t, Packet> early_;
  std::size_t merged_ = 0;
};

/// Answers a scenario on this thread: JSON in, JSON out.
std::string run_scenario(std::string_view scenario);

}  // namespace poplab
