// Visits options from the cheapest up, for searches that expect to stop after a few.
#pragma once

#include "trip/trip.hpp"

namespace gtp {

// Options have a `total` and a `key`. Those that tie go in the order of their keys, so that the first one visited is
// the one that wins the tie. Stops when `visit` returns false.
template <class Option, class Visit>
void cheapest_first(Vector<Option>& options, Visit visit) {
    const auto dearer = interruptible([](const Option& a, const Option& b) { return a.total > b.total; });
    std::make_heap(options.begin(), options.end(), dearer);
    for (auto heap_end = options.end(); heap_end != options.begin();) {
        const auto ties_end = heap_end;
        const double total = options.front().total;
        do {
            std::pop_heap(options.begin(), heap_end--, dearer);
        } while (heap_end != options.begin() && !clearly_less(total, options.front().total));

        std::span<Option> ties(heap_end, ties_end);
        sort_items(ties, [](const Option& a, const Option& b) { return a.key < b.key; });
        for (const Option& option : ties) {
            check_interrupt();
            if (!visit(option)) {
                return;
            }
        }
    }
}

} // namespace gtp
