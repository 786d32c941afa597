// The SQL functions that return trips.
#include "pg/planner.hpp"
#include "pg/result.hpp"

namespace gtp {
namespace {

void notice_if_infeasible(const Answer& answer, double max_envy) {
    if (answer.epsilon > 0) {
        report(NOTICE, {concat("no trip is within max_envy ", max_envy),
                        concat("Returning the cheapest trip at the least envy, ", max_envy + answer.epsilon, "."),
                        concat("Raise max_envy by epsilon, ", answer.epsilon, ".")});
    }
}

Datum trip(FunctionCallInfo fcinfo) {
    ResultRows result(fcinfo);
    Arguments arguments(fcinfo);
    const Request request(arguments);
    const double max_envy = arguments.cost("max_envy");
    Planner planner(request, read_options(arguments, {Option::directed, Option::max_snap, Option::method, Option::trips,
                                                      Option::ordered, Option::candidates}));
    const Answer answer = planner.plan(max_envy);
    notice_if_infeasible(answer, max_envy);

    int32_t trip_number = 0;
    for (const Trip& found : answer.trips) {
        ++trip_number;
        for (size_t index = 0; index < found.stops.size(); ++index) {
            const Stop& stop = found.stops[index];
            const std::optional<Datum> geometry = planner.category(stop.layer).geometry(stop.site);
            result.add(result.next_seq(), trip_number, static_cast<int32_t>(index + 1), request.categories[stop.layer],
                       stop.poi, geometry ? std::optional(ReadyDatum{*geometry}) : std::nullopt,
                       index > 0 ? std::optional(found.legs[index - 1]) : std::nullopt, found.total, found.envy.value,
                       answer.epsilon, answer.epsilon == 0, found.member_costs);
        }
    }
    return 0;
}

} // namespace
} // namespace gtp

GTP_SQL_FUNCTION(gtp_trip, gtp::trip)
