// A queue of options, for searches that expect to take only a few.
#pragma once

#include "trip/trip.hpp"

namespace gtp {

// Options have a `total` and a `key`. Those that tie come in the order of their keys, so that the first one taken is
// the one that wins the tie.
template <class Option>
class CheapestFirst {
public:
    explicit CheapestFirst(Vector<Option> options) : heap_(std::move(options)) {
        std::make_heap(heap_.begin(), heap_.end(), comes_later);
    }

    bool empty() const { return heap_.empty(); }

    Option pop() {
        std::pop_heap(heap_.begin(), heap_.end(), comes_later);
        const Option option = heap_.back();
        heap_.pop_back();
        return option;
    }

    void push(const Option& option) {
        heap_.push_back(option);
        std::push_heap(heap_.begin(), heap_.end(), comes_later);
    }

private:
    // Not a function, which the heap would call through a pointer.
    static constexpr auto comes_later = [](const Option& a, const Option& b) {
        check_interrupt();
        return clearly_less(b.total, a.total) || (!clearly_less(a.total, b.total) && b.key < a.key);
    };

    Vector<Option> heap_;
};

} // namespace gtp
