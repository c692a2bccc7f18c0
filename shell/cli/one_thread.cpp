// Takes the place of threads.cpp in the npm package's command, whose WebAssembly has no threads.
#include "core/scenario/job.hpp"
#include "shell/cli/threads.hpp"

namespace poplab {

std::string run_on_threads(std::string_view scenario, unsigned /*threads*/,
                           const std::function<void(double)>& progress) {
  Job job(scenario);
  for (std::size_t piece = 0; piece < job.piece_count(); ++piece) {
    job.accept(piece, job.compute(piece, job.briefing(piece)));
    progress(static_cast<double>(piece + 1) / static_cast<double>(job.piece_count()));
  }
  return job.result();
}

}  // namespace poplab
