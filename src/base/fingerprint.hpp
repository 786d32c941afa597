// Hashes: a quick one for tables, and one wide enough to stand for a whole query's rows.
#pragma once

#include <array>
#include <cstring>

#include "base/memory.hpp"

namespace gtp {

// The finishing step of SplitMix64: every bit of the result depends on every bit given, and no two inputs collide.
inline uint64_t mix(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

template <class Visit>
void for_each_word(Bytes bytes, Visit visit) {
    uint64_t word = 0;
    for (; bytes.size() >= sizeof word; bytes = bytes.subspan(sizeof word)) {
        std::memcpy(&word, bytes.data(), sizeof word);
        visit(word);
    }
    if (!bytes.empty()) {
        word = 0;
        std::memcpy(&word, bytes.data(), bytes.size());
        visit(word);
    }
}

// A sum of 128-bit hashes of rows, and so the same in any order. Other rows give the same one in 10^38 tries.
class Fingerprint {
public:
    void add_row(std::initializer_list<Bytes> parts) {
        std::array<uint64_t, 2> hash = {0x9E3779B97F4A7C15, 0xD1B54A32D192ED03};
        for (const Bytes part : parts) {
            for_each_word(part, [&](uint64_t word) { hash = {mix(hash[0] ^ word), mix(hash[1] + word) + 1}; });
        }
        sums_ = {sums_[0] + hash[0], sums_[1] + hash[1]};
    }

    bool operator==(const Fingerprint&) const = default;

private:
    std::array<uint64_t, 2> sums_ = {};
};

} // namespace gtp
