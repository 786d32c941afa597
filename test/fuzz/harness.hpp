// What each harness defines. libFuzzer drives one, and so does replay.cpp, which needs no clang.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "base/error.hpp"
#include "base/memory.hpp"

// Any exception but gtp::Error escapes from this, and so is a finding.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace gtp::fuzz {

// Valid inputs to start from.
std::vector<Vector<std::byte>> seeds();

// Whether the parser took the last input. A seed that it refuses would test nothing.
inline bool accepted = false;

inline void expect(bool holds, const char* what) {
    if (!holds) {
        std::fprintf(stderr, "Expected: %s\n", what);
        std::abort();
    }
}

template <class Step>
void allowing_errors(Step step) {
    try {
        step();
    } catch (const Error&) {
        return;
    }
}

} // namespace gtp::fuzz
