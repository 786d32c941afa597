// The two things that a caller decides about fairness: what a member's burden is, and which trips are wanted.
#pragma once

#include "base/lanes.hpp"

namespace gtp {

// A member's burden is their cost less their discount. Envy is the largest burden less the smallest.
class Burdens {
public:
    Burdens() = default;
    Burdens(Vector<double> discounts, bool goes_home) : homeward(goes_home) {
        // Taking one amount off every burden changes no comparison, so only the differences are kept.
        const auto [least, most] = std::ranges::minmax(discounts);
        if (least < most) {
            for (double& discount : discounts) {
                discount -= least;
            }
            discounts_ = std::move(discounts);
            largest_ = most - least;
        }
    }

    bool are_plain_costs() const { return discounts_.empty(); }
    double discount(size_t member) const { return discounts_.empty() ? 0 : discounts_[member]; }
    double largest_discount() const { return largest_; }

    // Added to each cost, it gives the same envy as the discounts do, and keeps every sum from going below zero.
    double handicap(size_t member) const { return largest_ - discount(member); }

    double longest(std::span<const double> costs) const {
        double most = 0;
        for (size_t member = 0; member < costs.size(); ++member) {
            most = std::max(most, costs[member] - discount(member));
        }
        return most;
    }

    bool homeward = true; // false ends every journey at the last stop

private:
    Vector<double> discounts_;
    double largest_ = 0;
};

enum class Minimize : uint8_t { total, longest };

// `max_costs` and `efficient` decide which trips exist at all. The rest chooses among those.
struct Wish {
    double max_envy = 0;
    size_t count = 1;
    Minimize minimize = Minimize::total;
    Vector<double> max_costs = {}; // empty, one for all members, or one for each
    bool efficient = false;        // leaves out a trip if another costs no member more and some member less
};

} // namespace gtp
