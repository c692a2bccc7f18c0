#include "core/scenario/job.hpp"

#include <nlohmann/json.hpp>

#include "core/scenario/jobs/task.hpp"
#include "core/scenario/json/packed_list.hpp"

namespace poplab {

Job::Job(std::string_view scenario) : task_(open_task(parse_json(scenario))) {}
Job::Job(Job&& other) noexcept = default;
Job& Job::operator=(Job&& other) noexcept = default;
Job::~Job() = default;

std::size_t Job::piece_count() const {
  const Divisible* work = task_->work();
  return work == nullptr ? 0 : work->piece_count();
}

Packet Job::briefing(std::size_t piece) const { return task_->work()->briefing(piece); }

Packet Job::compute(std::size_t piece, std::span<const double> briefing) {
  return task_->work()->compute(piece, briefing);
}

void Job::accept(std::size_t piece, Packet result) {
  early_.emplace(piece, std::move(result));
  for (; !early_.empty() && early_.begin()->first == merged_; ++merged_) {
    task_->work()->merge(merged_, early_.begin()->second);
    early_.erase(early_.begin());
  }
}

std::string Job::result() {
  constexpr std::size_t longest_number = 25;
  constexpr std::size_t large = 50'000'000;
  std::string text;
  write_result([&](std::string_view part) {
    // Doubling any further would need the old text and twice as much at once.
    if (text.size() + part.size() > large) {
      text.reserve(longest_number * static_cast<std::size_t>(task_->result_size()));
    }
    text += part;
  });
  return text;
}

void Job::write_result(const TextSink& sink) { write_text(task_->result(), sink); }

std::optional<Packet> Job::result_packet() {
  constexpr double large = 1'000'000;
  if (task_->result_size() > large) return std::nullopt;
  return to_packet(task_->result());
}

std::string run_scenario(std::string_view scenario) {
  Job job(scenario);
  for (std::size_t piece = 0; piece < job.piece_count(); ++piece) {
    job.accept(piece, job.compute(piece, job.briefing(piece)));
  }
  return job.result();
}

}  // namespace poplab
