// The SQL functions that return trips.
#include "network/path.hpp"
#include "pg/planner.hpp"
#include "pg/result.hpp"

namespace gtp {
namespace {

// gtp_trip and gtp_routes take the same arguments and plan the same trips.
Options read_trip_options(Arguments& arguments) {
    return read_options(arguments, {Option::max_envy, Option::directed, Option::max_snap, Option::method, Option::trips,
                                    Option::ordered, Option::candidates});
}

Answer plan_and_notice(Planner& planner, const Options& options) {
    Answer answer = planner.plan();
    if (answer.epsilon == 0) {
        return answer;
    }
    const double envy = options.max_envy + answer.epsilon;
    if (options.method == Method::greedy || options.method == Method::indexed) {
        report(NOTICE, {concat("found no trip within max_envy ", options.max_envy),
                        concat("Returning a trip with envy ", envy, "."), "Method 'exact' may find a fairer one."});
    } else {
        report(NOTICE, {concat("no trip is within max_envy ", options.max_envy),
                        concat("Returning the cheapest trip at the least envy, ", envy, "."),
                        concat("Raise max_envy by epsilon, ", answer.epsilon, ".")});
    }
    return answer;
}

Datum trip(FunctionCallInfo fcinfo) {
    ResultRows result(fcinfo);
    Arguments arguments(fcinfo);
    const Request request(arguments);
    const Options options = read_trip_options(arguments);
    Planner planner(request, options);
    const Answer answer = plan_and_notice(planner, options);

    int32_t trip_number = 0;
    for (const Trip& found : answer.trips) {
        ++trip_number;
        for (size_t index = 0; index < found.stops.size(); ++index) {
            const Stop& stop = found.stops[index];
            const std::optional<Datum> geometry = planner.category(stop.layer).geometry(stop.site);
            result.add(result.next_seq(), trip_number, static_cast<int32_t>(index + 1), request.categories[stop.layer],
                       stop.poi,
                       geometry ? std::optional(Geometry{request.postgis.geometry_type(), *geometry}) : std::nullopt,
                       index > 0 ? std::optional(found.legs[index - 1]) : std::nullopt, found.total, found.envy.value,
                       answer.epsilon, answer.epsilon == 0, found.member_costs);
        }
    }
    return 0;
}

struct Leg {
    double cost = 0;
    Vector<int64_t> edges;
    std::optional<Geometry> line; // in the memory context that was current
};

class RouteWriter {
public:
    RouteWriter(const Planner& planner, const Postgis& postgis, ResultRows& result)
        : planner_(planner), postgis_(postgis), result_(result), paths_(planner.network()) {}

    void write(int32_t trip_number, const Vector<Stop>& stops) {
        const ScratchContext for_trip;
        const auto place = [&](size_t stop) { return planner_.category(stops[stop].layer).place(stops[stop].site); };
        Vector<Leg> legs(stops.size() + 1);
        for (size_t leg = 1; leg < stops.size(); ++leg) {
            legs[leg] = find_leg(place(leg - 1), place(leg));
        }

        const Group& group = planner_.group();
        for (size_t member = 0; member < group.origins.size(); ++member) {
            const ScratchContext for_member;
            legs.front() = find_leg(group.origins[member], place(0));
            legs.back() = find_leg(place(stops.size() - 1), group.destinations[member]);
            double before = 0;
            for (size_t leg = 0; leg < legs.size(); ++leg) {
                result_.add(result_.next_seq(), trip_number, static_cast<int32_t>(member + 1),
                            static_cast<int32_t>(leg + 1), leg > 0 ? std::optional(stops[leg - 1].poi) : std::nullopt,
                            leg < stops.size() ? std::optional(stops[leg].poi) : std::nullopt, legs[leg].cost, before,
                            legs[leg].edges, legs[leg].line);
                before += legs[leg].cost;
            }
        }
    }

private:
    Leg find_leg(const Place& from, const Place& to) {
        const Network& network = planner_.network();
        const Vector<Stretch> path = paths_.find(from, to);
        Leg leg;
        for (const Stretch& stretch : path) {
            leg.cost += network.roads.cost_along(stretch.edge, stretch.from, stretch.to);
            leg.edges.push_back(network.roads.edges[stretch.edge].id);
        }
        if (const Vector<Point> line = draw_path(network.lines, from, path); !line.empty()) {
            leg.line = {postgis_.geometry_type(), postgis_.make_geometry(line, network.lines.srid)};
        }
        return leg;
    }

    const Planner& planner_;
    const Postgis& postgis_;
    ResultRows& result_;
    PathFinder paths_;
};

Datum routes(FunctionCallInfo fcinfo) {
    ResultRows result(fcinfo);
    Arguments arguments(fcinfo);
    const Request request(arguments);
    Options options = read_trip_options(arguments);
    options.draws_routes = true;
    Planner planner(request, options);
    const Answer answer = plan_and_notice(planner, options);

    RouteWriter writer(planner, request.postgis, result);
    int32_t trip_number = 0;
    for (const Trip& found : answer.trips) {
        writer.write(++trip_number, found.stops);
    }
    return 0;
}

} // namespace
} // namespace gtp

GTP_SQL_FUNCTION(gtp_trip, gtp::trip)
GTP_SQL_FUNCTION(gtp_routes, gtp::routes)
