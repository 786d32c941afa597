#include "pg/functions/planning_call.hpp"

#include "pg/input/members.hpp"

namespace gtp {

PlanningCall::PlanningCall(FunctionCallInfo fcinfo)
    : result(fcinfo), arguments(fcinfo), network_text_(arguments.text("network")), pois_text_(arguments.text("pois")) {
    constexpr size_t max_stops = 32;
    for (const Datum category : arguments.array("categories", max_stops, "stops").elements) {
        request.add_stop(varlena_bytes(category));
    }
    request.members = read_members(arguments, postgis);
}

Planner& PlanningCall::start() {
    check_request(request);
    const PoiQuery& pois = pois_.emplace(pois_text_, postgis);
    return planner_.emplace(request, network_.emplace(network_text_, request.options.directed, postgis), pois, postgis);
}

} // namespace gtp
