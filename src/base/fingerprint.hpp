// Hashes: a quick one for tables, and one wide enough to stand for a whole query's rows.
#pragma once

#include <array>
#include <bit>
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

// A sum of 128-bit hashes of rows, and so the same in any order. Only rows made for it could share one.
class Fingerprint {
public:
    void add_row(std::span<const uint64_t> words, Bytes more) {
        // Each word is mixed with its position and not with the words before it, so that none waits for another.
        std::array<uint64_t, 2> row = {};
        uint64_t position = 0;
        const auto add = [&](uint64_t word) {
            position += 0x9E3779B97F4A7C15;
            const uint64_t mixed = mix(word + position);
            row = {row[0] + mixed, row[1] + mixed * (std::rotl(mixed, 32) ^ position)};
        };
        std::ranges::for_each(words, add);
        for_each_word(more, add);
        sums_ = {sums_[0] + mix(row[0]), sums_[1] + mix(row[1])};
    }

    bool operator==(const Fingerprint&) const = default;

private:
    std::array<uint64_t, 2> sums_ = {};
};

} // namespace gtp
