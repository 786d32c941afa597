// What all planning functions do first: read the five shared arguments and their options, and hand them to a planner.
#pragma once

#include "pg/input/options.hpp"
#include "pg/input/poi_query.hpp"
#include "pg/server/result.hpp"
#include "pg/store/open_network.hpp"
#include "plan/planner.hpp"

namespace gtp {

class PlanningCall {
public:
    // Leaves `arguments` at the sixth.
    explicit PlanningCall(FunctionCallInfo fcinfo);

    // Reads the caller's queries. Set the request's options first.
    Planner& start();

    ResultRows result;
    Arguments arguments;
    Postgis postgis;
    Request request;

private:
    uint32_t add_network(const char* argument, const std::string& text);

    std::string network_text_;
    std::string pois_text_;
    std::optional<PoiQuery> pois_;
    std::vector<NetworkArgument> networks_; // each once
    std::optional<Planner> planner_;
};

} // namespace gtp
