#pragma once

#include <cstddef>

// Marks a function of loops over lanes. It is compiled once for each width of vector, and the
// widest that the processor has is picked when the program loads. All give the same digits.
#if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__) && defined(__GLIBC__)
#define POPLAB_WIDE_VECTORS [[gnu::flatten, gnu::target_clones("avx512f", "avx2", "default")]]
#else
#define POPLAB_WIDE_VECTORS
#endif
