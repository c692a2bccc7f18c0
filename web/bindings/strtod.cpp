// The C library's strtod works in long double, which WebAssembly emulates; it would take most of
// the time spent reading a result. The linker sends the JSON parser's calls here instead.
#include <fast_float/fast_float.h>

#include <cstring>

// The name is the linker's.
// NOLINTNEXTLINE(clang-diagnostic-reserved-identifier,readability-identifier-naming)
extern "C" double __wrap_strtod(const char* text, char** end) {
  double value = 0;
  const char* rest = fast_float::from_chars(text, text + std::strlen(text), value).ptr;
  if (end != nullptr) *end = const_cast<char*>(rest);
  return value;
}
