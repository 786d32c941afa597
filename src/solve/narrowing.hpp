// Cuts an opening down to the ends that can be in a trip which costs no member more than a given one does.
//
// Alone, each member has a cheapest trip from each first stop. In a group they can only pay more, so a first stop is
// out if that trip is too dear for any one member. Very few are near enough to everybody's way.
#pragma once

#include "solve/cluster_search.hpp"

namespace gtp {

class Narrowing {
public:
    Narrowing(const Problem& problem, const Opening& opening, CostTables& tables);

    // Nothing if no ends are left.
    std::optional<Opening> within(std::span<const double> most) const;

private:
    const Opening& opening_;
    const MemberCosts& outbound_;
    Vector<double> alone_; // by site of the first layer, then by member
};

} // namespace gtp
