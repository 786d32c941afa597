#include "trip/cost_rows.hpp"

#include <bit>

#include "trip/trip.hpp"

namespace gtp {
namespace {

// The first row from `begin` to `end` in which no cost, times `sign`, is more than the given one times `factor`.
GTP_VECTORIZED uint32_t scan(const Lanes* blocks, size_t begin, size_t end, std::span<const double> costs, double sign,
                             double factor) noexcept {
    for (size_t block = begin / lane_count; block * lane_count < end; ++block) {
        const Lanes* const rows = blocks + block * costs.size();
        Lanes excess(-infinity);
        uint64_t passing = 1;
        // Most rows fail within a few members, but a look at the lanes costs as much as four of them.
        for (size_t member = 0; member < costs.size() && passing != 0;) {
            for (const size_t pause = std::min(member + 4, costs.size()); member < pause; ++member) {
                const double limit = costs[member] * factor;
#pragma omp simd
                for (size_t lane = 0; lane < lane_count; ++lane) {
                    const double over = rows[member][lane] * sign - limit;
                    excess[lane] = over > excess[lane] ? over : excess[lane];
                }
            }
            passing = 0;
#pragma omp simd reduction(| : passing)
            for (size_t lane = 0; lane < lane_count; ++lane) {
                passing |= static_cast<uint64_t>(excess[lane] <= 0) << lane;
            }
        }
        for (; passing != 0; passing &= passing - 1) {
            if (const size_t row = block * lane_count + std::countr_zero(passing); row >= begin && row < end) {
                return row;
            }
        }
    }
    return none;
}

} // namespace

void CostRows::add(std::span<const double> costs) {
    blocks_.resize((count_ / lane_count + 1) * members_, Lanes(0));
    for (size_t member = 0; member < members_; ++member) {
        at(count_, member) = costs[member];
    }
    ++count_;
}

void CostRows::replace_by_last(size_t row) {
    --count_;
    for (size_t member = 0; member < members_; ++member) {
        at(row, member) = at(count_, member);
    }
}

uint32_t CostRows::find(std::span<const double> costs, double sign, size_t begin) const {
    constexpr size_t slice = 4096;
    uint32_t found = none;
    for (; begin < count_ && found == none; begin += slice) {
        check_interrupt();
        found = scan(blocks_.data(), begin, std::min(begin + slice, count_), costs, sign, sign + rounding);
    }
    return found;
}

} // namespace gtp
