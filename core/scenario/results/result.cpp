#include "core/scenario/results/result.hpp"

namespace poplab {

void Result::warn(const Warnings& more) {
  for (const Message& message : more) warnings.push_back(reported(message));
}

const ReportedMessage* Result::warning(std::string_view code) const {
  for (const ReportedMessage& each : warnings) {
    if (each.code == code) return &each;
  }
  return nullptr;
}

}  // namespace poplab
