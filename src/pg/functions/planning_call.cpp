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
    add_network("network", network_text_);
    for (const std::optional<std::string>& own : request.options.member_networks) {
        request.members.networks.push_back(own ? add_network("member_networks", *own) : 0);
    }
    NetworkSources sources;
    for (const NetworkArgument& network : networks_) {
        sources.push_back(&network);
    }
    return planner_.emplace(request, sources, pois, postgis);
}

uint32_t PlanningCall::add_network(const char* argument, const std::string& text) {
    check_interrupt();
    NetworkArgument network(argument, text, request.options.directed, postgis);
    const size_t index = std::find(networks_.begin(), networks_.end(), network) - networks_.begin();
    if (index == networks_.size()) {
        require_at_most(index + 1, max_networks, "different networks");
        networks_.push_back(std::move(network));
    }
    return index;
}

} // namespace gtp
