// Turns a wish into goals, for any search that can pursue one.
//
// Both max_costs and efficiency come down to ceilings: rows of one cost a member, under one of which a trip must stay.
// max_costs is one such row. For efficiency a first search collects the rows that no trip beats, and those are the
// ceilings: a trip that stays under one equals it, and so is efficient itself.
#pragma once

#include "trip/answer.hpp"
#include "trip/goal.hpp"

namespace gtp {

class Search {
public:
    virtual ~Search() = default;

    // Offers the goal every trip that it may want.
    virtual void pursue(Goal& goal) = 0;

    // `max_envy` if some trip may be within it. Otherwise no more than the least envy of any, and usually just that.
    virtual double least_threshold(double max_envy) = 0;
};

Answer choose_trips(const Problem& problem, const Wish& wish, Search& search);

// Every trip that no other beats on both envy and total, fairest first.
Vector<Trip> choose_frontier(const Problem& problem, const Wish& wish, Search& search);

} // namespace gtp
