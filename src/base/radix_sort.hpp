// Sorting by integer keys, several times quicker than by comparing them.
#pragma once

#include <array>
#include <numeric>

#include "base/memory.hpp"

namespace gtp {

// The positions of the keys, ascending by key and then by position.
inline Vector<uint32_t> ascending_order(std::span<const int64_t> keys) {
    constexpr int digit_bits = 9;
    auto order = filled<uint32_t>(keys.size());
    std::iota(order.begin(), order.end(), 0);
    if (std::is_sorted(keys.begin(), keys.end(), interruptible(std::less<>()))) {
        return order;
    }
    const auto [least, most] = std::ranges::minmax(keys);
    const auto offset = [lowest = static_cast<uint64_t>(least)](int64_t key) {
        return static_cast<uint64_t>(key) - lowest;
    };
    auto next = filled<uint32_t>(keys.size());
    for (int shift = 0; shift < 64 && offset(most) >> shift != 0; shift += digit_bits) {
        std::array<uint32_t, 1 << digit_bits> starts = {};
        const auto start_for = [&](int64_t key) -> uint32_t& { return starts[(offset(key) >> shift) % starts.size()]; };
        for (const int64_t key : keys) {
            ++start_for(key);
        }
        std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
        for (const uint32_t position : order) {
            check_interrupt();
            next[start_for(keys[position])++] = position;
        }
        order.swap(next);
    }
    return order;
}

} // namespace gtp
