#include "trip/rivals.hpp"

#include <bit>

#include "trip/trip.hpp"

namespace gtp {
namespace {

// A bit for each of eight rows that costs no member clearly more.
GTP_VECTORIZED unsigned lanes_no_dearer(const Lanes* rows, std::span<const double> costs) noexcept {
    Lanes excess(-infinity);
    unsigned passing = 1;
    // Most rows fail within a few members, but a look at the lanes costs as much as several of them.
    for (size_t member = 0; member < costs.size() && passing != 0;) {
        for (const size_t pause = std::min(member + 16, costs.size()); member < pause; ++member) {
            excess.lift(rows[member], -costs[member]);
        }
        passing = excess.at_most(0);
    }
    return passing;
}

} // namespace

void Rivals::add(std::span<const double> costs) {
    const size_t row = rows_.size() / costs.size();
    rows_.insert(rows_.end(), costs.begin(), costs.end());
    blocks_.resize((row / lane_count + 1) * costs.size(), unreached);
    for (size_t member = 0; member < costs.size(); ++member) {
        blocks_[row / lane_count * costs.size() + member][row % lane_count] = costs[member] * (1 - rounding);
    }
}

bool Rivals::beat(std::span<const double> costs) const {
    for (size_t block = 0; block < blocks_.size(); block += costs.size()) {
        check_interrupt();
        for (unsigned lanes = lanes_no_dearer(&blocks_[block], costs); lanes != 0; lanes &= lanes - 1) {
            const size_t begin = block * lane_count + std::countr_zero(lanes) * costs.size();
            if (begin < rows_.size() && beats(std::span(rows_).subspan(begin, costs.size()), costs)) {
                return true;
            }
        }
    }
    return false;
}

} // namespace gtp
