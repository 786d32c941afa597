// Numbers the ranks that a search meets from 0, so that its scratch space is as small as its cone.
#pragma once

#include "base/numbering.hpp"

namespace gtp {

class RankNumbering {
public:
    explicit RankNumbering(uint32_t rank_count) : highest_(rank_count - 1), low_ranks_(256) { of_top_.fill(none); }

    [[gnu::always_inline]] uint32_t number(uint32_t rank) {
        const uint32_t known = highest_ - rank < of_top_.size() ? of_top_[highest_ - rank] : none;
        return known != none ? known : look_up(rank);
    }

    uint32_t rank(uint32_t number) const { return ranks_[number]; }
    size_t size() const { return ranks_.size(); }

private:
    uint32_t look_up(uint32_t rank) {
        uint32_t& number = highest_ - rank < of_top_.size() ? of_top_[highest_ - rank] : of_low(rank);
        if (number == none) {
            number = ranks_.size();
            append(ranks_, rank);
        }
        return number;
    }

    uint32_t& of_low(uint32_t rank) {
        const uint32_t index = low_ranks_.number(rank);
        if (index == of_low_.size()) {
            append(of_low_, none);
        }
        return of_low_[index];
    }

    uint32_t highest_;
    std::array<uint32_t, 4096> of_top_; // nearly every search passes the top ranks, so they are found without hashing
    Numbering low_ranks_;
    Vector<uint32_t> of_low_;
    Vector<uint32_t> ranks_;
};

} // namespace gtp
