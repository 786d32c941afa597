// Which trips a caller wants.
#pragma once

#include "base/lanes.hpp"

namespace gtp {

enum class Minimize : uint8_t { total, longest };

// The costs of the worst wanted trip among some of the POIs. More POIs can only better them.
struct Record {
    double total = infinity;
    double longest = infinity;
};

// `max_costs` and `efficient` decide which trips exist at all. The rest chooses among those.
struct Wish {
    double max_envy = 0;
    size_t count = 1;
    Minimize minimize = Minimize::total;
    Vector<double> max_costs = {}; // by member, or empty
    bool efficient = false;        // leaves out a trip if another costs no member more and some member less
    Record to_match = {};          // changes no answer, but lets the search prune from its start
};

} // namespace gtp
