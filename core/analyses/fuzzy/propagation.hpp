#pragma once

#include <deque>

#include "core/analyses/fuzzy/band.hpp"
#include "core/numerics/packet.hpp"

namespace poplab {

/// The `fuzzy` analysis. Its first piece sketches the band, so that there is something to draw; the
/// next ones replace the sketch with true extremes, time by time; the last two are the stability
/// and the membership function.
class FuzzyPropagation final : public Divisible {
 public:
  explicit FuzzyPropagation(const FuzzyProblem& problem);

  [[nodiscard]] std::size_t piece_count() const override { return band_pieces() + 2; }
  Packet compute(std::size_t piece, std::span<const double> briefing) override;
  void merge(std::size_t piece, std::span<const double> result) override;

  [[nodiscard]] FuzzyAnswer answer() const;

 private:
  struct Times {
    std::size_t first;
    std::size_t end;
  };

  [[nodiscard]] const FuzzyProblem& problem() const { return bands_[0].problem(); }
  [[nodiscard]] std::size_t times_in_piece() const;
  [[nodiscard]] std::size_t band_pieces() const;
  [[nodiscard]] Times times_of(std::size_t piece) const;
  [[nodiscard]] bool is_snapshot(std::size_t time) const;
  void sketch(std::size_t time, Packet& result);
  void refine(std::size_t time, Packet& result);
  void merge_time(std::size_t time, PacketReader& reader);

  std::deque<Band> bands_;  ///< The outer one and, with inputs of type 2, the inner one.
  FuzzyAnswer answer_;
  std::size_t merged_times_ = 0;
  bool may_fall_short_ = false;
};

}  // namespace poplab
