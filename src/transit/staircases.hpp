// For each of many owners, how far a search has got with journeys that rank no worse than any given rank.
//
// The worse the rank that is allowed, the further that is, so each owner's answers make a staircase. A search nearly
// always asks about the top step, or one just below it.
#pragma once

#include "transit/timetable.hpp"

namespace gtp {

class Staircases {
public:
    struct Step {
        double reach;
        uint32_t mark; // the caller's own
        uint32_t below = none;
        double rank = -infinity;
    };

    explicit Staircases(Vector<Step> floors) : tops_(std::move(floors)) {}

    const Step& at(uint32_t owner, double rank) const {
        const Step* step = &tops_[owner];
        while (step->rank > rank + same_time) {
            step = &lower_[step->below];
        }
        return *step;
    }

    // `reach` must be beyond that of at().
    void raise(uint32_t owner, double rank, double reach, uint32_t mark) {
        const Step under = at(owner, rank);
        Step* step = &tops_[owner];
        while (step->rank > rank + same_time && step->reach > reach) {
            step = &lower_[step->below];
        }
        if (under.rank >= rank - same_time) {
            *step = {reach, mark, under.below, under.rank};
        } else {
            require_at_most(lower_.size() + 1, none - 1, "journeys within the horizon");
            *step = {reach, mark, static_cast<uint32_t>(lower_.size()), rank};
            append(lower_, under);
        }
    }

    // No better rank will be asked about again. Now and then this drops the steps that only those could see.
    void forget_before(double rank) {
        if (lower_.size() < forgets_at_) {
            return;
        }
        Vector<Step> kept;
        kept.reserve(lower_.capacity());
        for (Step& top : tops_) {
            check_interrupt();
            for (Step* step = &top; step->rank > rank; step = &kept.back()) {
                kept.push_back(lower_[step->below]);
                step->below = kept.size() - 1;
            }
        }
        lower_.swap(kept);
        forgets_at_ = 2 * (tops_.size() + lower_.size());
    }

    size_t bytes() const { return bytes_held(tops_) + bytes_held(lower_); }

private:
    Vector<Step> tops_; // by owner
    Vector<Step> lower_;
    size_t forgets_at_ = 2 * tops_.size(); // so many lower steps
};

} // namespace gtp
