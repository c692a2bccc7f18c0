// A check that something is absent would pass on a misspelt name. These throw a `Mistyped` unless
// the name is real.
#pragma once

#include <stdexcept>
#include <string>

#include "core/scenario/json/json.hpp"

namespace poplab::test {

struct Mistyped : std::logic_error {
  using std::logic_error::logic_error;
};

/// Which file declares the keys: result.d.mts or scenario.schema.json.
enum class Format { result, scenario };

/// What is written at a dotted path, even if that is null.
const Json& written_at(const Json& root, const std::string& path);
/// The same, but null where only the last step is missing, and it is a place in a list or a key of
/// the format.
const Json& perhaps_at(const Json& root, const std::string& path, Format format);

void require_message_code(const std::string& code);
/// They must be part of some message's English.
void require_message_words(const std::string& words);

}  // namespace poplab::test
