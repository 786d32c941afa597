// Rows of one cost a member, laid out so that eight of them are compared with another row at once.
#pragma once

#include "base/lanes.hpp"

namespace gtp {

class CostRows {
public:
    explicit CostRows(size_t members) : members_(members) {}

    bool empty() const { return count_ == 0; }
    void add(std::span<const double> costs);
    void replace_by_last(size_t row);

    // The first row from `begin` on that costs no member more, or no member less, beyond rounding; or none.
    uint32_t find_no_dearer(std::span<const double> costs, size_t begin = 0) const { return find(costs, 1, begin); }
    uint32_t find_no_cheaper(std::span<const double> costs, size_t begin = 0) const { return find(costs, -1, begin); }

private:
    uint32_t find(std::span<const double> costs, double sign, size_t begin) const;
    double& at(size_t row, size_t member) { return blocks_[row / lane_count * members_ + member][row % lane_count]; }

    size_t members_;
    size_t count_ = 0;
    Vector<Lanes> blocks_; // for each eight rows, one item a member
};

} // namespace gtp
