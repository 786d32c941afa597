#include "plan/planner.hpp"

#include "plan/explain.hpp"
#include "plan/shortlist.hpp"
#include "solve/exact.hpp"
#include "solve/exhaustive.hpp"
#include "solve/greedy.hpp"

namespace gtp {
namespace {

constexpr double max_combinations = 1e9;

// Two searches a member, and as many again for each route. At worst one from every POI too, but for last stops that
// have no middle to walk back through.
Workload estimate_workload(const Request& request, const std::vector<Locations>& rows) {
    const Options& options = request.options;
    const size_t per_trip = 2 * request.members.count() + request.stops.size();
    Workload workload = {per_trip * (options.draws_routes ? 1 + options.trips : 1), request.members.use_geometry(),
                         options.draws_routes};
    for (size_t stop = 0; stop < request.stops.size(); ++stop) {
        const Locations& category = rows[request.stops[stop]];
        const bool is_plain_last = stop + 1 == request.stops.size() && stop < 2 && options.ordered;
        workload.searches += is_plain_last ? 0 : category.rows.size();
        workload.places_geometry = workload.places_geometry || category.uses_geometry();
    }
    return workload;
}

void require_few_combinations(const Problem& problem) {
    if (const double combinations = count_combinations(problem); combinations > max_combinations) {
        throw Error(ErrorKind::past_limit, "too many combinations for method 'exhaustive'",
                    concat("There are ", combinations, ", and the limit is ", max_combinations, "."),
                    "Use method 'exact', which finds the same trip without listing them.");
    }
}

} // namespace

Planner::Planner(const Request& request, const NetworkSource& source, const PoiSource& pois, const Gis& gis)
    : request_(request), options_(request.options), pois_(pois), gis_(gis) {
    if (options_.method == Method::indexed) {
        load_shortlist(source);
    }
    if (categories_.empty()) {
        load_all(source);
    }
    report_left_out(categories_);
    costs_.emplace(network(), group_, layers_of(categories_));
}

void Planner::load_all(const NetworkSource& source) {
    std::vector<Locations> rows = pois_.read(request_.categories);
    if (!network_) {
        network_ = source.open(estimate_workload(request_, rows));
        group_ = request_.members.place(placer());
    }
    for (Locations& category : rows) {
        if (pois_.has_only_geometry() && category.uses_geometry()) {
            require_lines(network(), "the pois query");
        }
        categories_.push_back(place_category(network_, placer(), std::move(category)));
    }
}

void Planner::load_shortlist(const NetworkSource& source) {
    const auto refuse = [](const char* what) {
        throw Error(ErrorKind::unsupported, concat("method 'indexed' needs a column \"geom\" in ", what));
    };
    if (!pois_.has_geometry()) {
        refuse("the pois query");
    }
    network_ = source.open({none, true});
    if (!network().lines.exist()) {
        refuse("the network's edges");
    }
    group_ = request_.members.place(placer());
    categories_ = find_shortlist(request_, pois_, placer(), group_);
}

Problem Planner::problem() { return costs_.value().problem(request_.stops, options_.ordered); }

Answer Planner::plan() {
    Answer answer = solve();
    if (answer.trips.empty()) {
        warn_no_trip(find_obstacle(problem()), request_, categories_, pois_);
    }
    return answer;
}

Vector<Trip> Planner::frontier() {
    const Problem posed = problem();
    Vector<Trip> trips = find_short_layer(posed) == none ? find_frontier(posed) : Vector<Trip>();
    if (trips.empty()) {
        warn_no_trip(find_obstacle(problem()), request_, categories_, pois_);
    }
    return trips;
}

Answer Planner::solve() {
    const Problem posed = problem();
    if (find_short_layer(posed) != none) {
        return {};
    }
    switch (options_.method) {
    case Method::exhaustive:
        require_few_combinations(posed);
        return plan_exhaustive(posed, options_.max_envy, options_.trips);
    case Method::greedy:
        return plan_greedy(posed, options_.max_envy);
    default:
        return plan_exact(posed, options_.max_envy, options_.trips);
    }
}

} // namespace gtp
