// The core as JavaScript sees it. Each call answers {value} or {refusal}, a message as JSON.
#include <emscripten/bind.h>

#include "core/scenario/job.hpp"
#include "core/scenario/jobs/orbit_request.hpp"
#include "web/bindings/outcome.hpp"
#include "web/bindings/packet_array.hpp"

namespace poplab {
namespace {

using emscripten::val;

/// Holds one job at a time.
class Engine {
 public:
  val open(const std::string& scenario) {
    job_.reset();
    result_.reset();
    return outcome_of([&] { return (job_ = std::make_unique<Job>(scenario))->piece_count(); });
  }

  val briefing(std::size_t piece) {
    return outcome_of([&] { return to_array(job_->briefing(piece)); });
  }

  val compute(std::size_t piece, const val& briefing) {
    return outcome_of([&] { return to_array(job_->compute(piece, from_array(briefing))); });
  }

  val accept(std::size_t piece, const val& result) {
    return outcome_of([&] {
      job_->accept(piece, from_array(result));
      return job_->merged_count();
    });
  }

  val result() {
    return outcome_of([&] {
      val text("");
      // Embind's own conversion of a string first walks over it in JavaScript.
      const val decoder = val::global("TextDecoder").new_();
      job_->write_result([&](std::string_view part) {
        const val bytes(emscripten::typed_memory_view(part.size(), part.data()));
        text = text.call<val>("concat", decoder.call<val>("decode", bytes));
      });
      return text;
    });
  }

  val result_packet() {
    return outcome_of([&] {
      result_ = job_->result_packet();
      return result_ ? view_of(*result_) : val::undefined();
    });
  }

  /// It leaves the job alone.
  static val orbits(Engine& /*engine*/, const std::string& request) {
    return outcome_of([&] { return to_array(answer_orbit_request(request)); });
  }

 private:
  std::unique_ptr<Job> job_;
  std::optional<Packet> result_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(engine) {
  emscripten::class_<Engine>("Engine")
      .constructor()
      .function("open", &Engine::open)
      .function("briefing", &Engine::briefing)
      .function("compute", &Engine::compute)
      .function("accept", &Engine::accept)
      .function("result", &Engine::result)
      .function("resultPacket", &Engine::result_packet)
      .function("orbits", &Engine::orbits);
}

}  // namespace poplab
