// One call of a planning function: reads the rows, places them on the network, and hands the problem to a solver.
#pragma once

#include "pg/placed_category.hpp"
#include "pg/poi_query.hpp"
#include "pg/request.hpp"
#include "trip/answer.hpp"

namespace gtp {

class Planner {
public:
    Planner(const Request& request, const Options& options);

    // If no trip can be travelled, this warns, saying why, and returns none.
    Answer plan(double max_envy);

    Problem problem();
    const PlacedCategory& category(uint32_t layer) const { return *categories_[layer]; }

private:
    Answer solve(double max_envy);
    void warn_no_trip();

    const Request& request_;
    Options options_;
    PoiQuery poi_query_;
    std::shared_ptr<const OpenNetwork> network_;
    PlacedCategories categories_;
    std::optional<NetworkCosts> costs_;
};

} // namespace gtp
