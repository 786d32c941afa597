// Lets long loops be cancelled without knowing who asks.
#pragma once

#include <algorithm>
#include <csignal>
#include <functional>

namespace gtp {

struct InterruptSource {
    static constexpr std::sig_atomic_t never = 0;

    const volatile std::sig_atomic_t* pending = &never;
    void (*serve)() = nullptr; // throws to cancel
};

inline InterruptSource interrupt_source;

// One load and one branch: cheap enough for all but the innermost loops.
inline void check_interrupt() {
    if (*interrupt_source.pending != 0) [[unlikely]] {
        interrupt_source.serve();
    }
}

// Wraps a comparison, so that a standard algorithm over millions of items can be cancelled too.
template <class Less>
auto interruptible(Less less) {
    return [less](const auto& a, const auto& b) {
        check_interrupt();
        return less(a, b);
    };
}

template <class Items, class Less = std::less<>>
void sort_items(Items& items, Less less = {}) {
    // Rows often arrive in key order.
    if (!std::is_sorted(items.begin(), items.end(), interruptible(less))) {
        std::sort(items.begin(), items.end(), interruptible(less));
    }
}

} // namespace gtp
