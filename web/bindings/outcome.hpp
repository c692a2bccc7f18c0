#pragma once

#include <emscripten/val.h>

#include <new>
#include <nlohmann/json.hpp>

#include "core/scenario/json/json.hpp"

namespace poplab {

/// `{value}` or `{refusal}`: a C++ exception means nothing to JavaScript.
template <typename Action>
emscripten::val outcome_of(const Action& action) {
  emscripten::val outcome = emscripten::val::object();
  try {
    outcome.set("value", action());
  } catch (const Refusal& refusal) {
    outcome.set("refusal", to_text(to_json(refusal.message())));
  } catch (const std::bad_alloc&) {
    outcome.set("refusal", to_text(to_json(Message{"out-of-memory"})));
  }
  return outcome;
}

}  // namespace poplab
