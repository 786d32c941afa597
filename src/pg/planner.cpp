#include "pg/planner.hpp"

#include "pg/shortlist.hpp"
#include "trip/exact.hpp"
#include "trip/exhaustive.hpp"
#include "trip/greedy.hpp"
#include "trip/obstacle.hpp"

namespace gtp {
namespace {

constexpr size_t max_unordered_stops = 8;
constexpr double max_combinations = 1e9;

// Two searches a member, and as many again for each route. At worst one from every POI too, but for last stops that
// have no middle to walk back through.
Workload estimate_workload(const Request& request, const Options& options, const std::vector<Locations>& rows) {
    const size_t per_trip = 2 * request.members.count() + request.stops.size();
    Workload workload = {per_trip * (options.draws_routes ? 1 + options.trips : 1),
                         options.draws_routes || request.members.use_geometry()};
    for (size_t stop = 0; stop < request.stops.size(); ++stop) {
        const Locations& category = rows[request.stops[stop]];
        const bool is_plain_last = stop + 1 == request.stops.size() && stop < 2 && options.ordered;
        workload.searches += is_plain_last ? 0 : category.rows.size();
        workload.needs_lines = workload.needs_lines || category.uses_geometry();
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

Planner::Planner(const Request& request, const Options& options)
    : request_(request), options_(options), poi_query_(request.pois, request.postgis) {
    if (!options.ordered) {
        require_at_most(request.stops.size(), max_unordered_stops, "stops in free order");
    }
    const NetworkSource source(request.network, options.directed);
    if (options.method == Method::indexed) {
        load_shortlist(source);
    }
    if (categories_.empty()) {
        load_all(source);
    }
    report_left_out(categories_);
    costs_.emplace(network(), group_, layers_of(categories_));
}

void Planner::load_all(const NetworkSource& source) {
    std::vector<Locations> rows = poi_query_.read(request_.categories);
    if (!network_) {
        network_ = source.open(estimate_workload(request_, options_, rows), request_.postgis);
        group_ = request_.members.place(placer());
    }
    for (Locations& category : rows) {
        if (poi_query_.has_only_geometry() && category.uses_geometry()) {
            require_lines(network(), "the pois query");
        }
        categories_.push_back(place_category(network_, placer(), std::move(category)));
    }
}

void Planner::load_shortlist(const NetworkSource& source) {
    const auto refuse = [](const char* what) {
        throw Error(ErrorKind::unsupported, concat("method 'indexed' needs a column \"geom\" in ", what));
    };
    if (!poi_query_.has_geometry()) {
        refuse("the pois query");
    }
    network_ = source.open({none, true}, request_.postgis);
    if (!network().lines.exist()) {
        refuse("the network's edges");
    }
    group_ = request_.members.place(placer());
    categories_ = find_shortlist(request_, options_, poi_query_, placer(), group_);
}

Problem Planner::problem() { return costs_.value().problem(request_.stops, options_.ordered); }

Answer Planner::plan() {
    Answer answer = solve();
    if (answer.trips.empty()) {
        warn_no_trip();
    }
    return answer;
}

Vector<Trip> Planner::frontier() {
    const Problem posed = problem();
    Vector<Trip> trips = find_short_layer(posed) == none ? find_frontier(posed) : Vector<Trip>();
    if (trips.empty()) {
        warn_no_trip();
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

void Planner::warn_no_trip() {
    const Obstacle obstacle = find_obstacle(problem());
    const std::string& name = request_.categories[obstacle.layer];
    const std::string category = concat("category ", in_quotes(name));
    const std::string member = concat("member ", obstacle.member + 1);
    const bool has_rows = !categories_[obstacle.layer]->locations.rows.empty();
    const char* const cut_off_hint = "Look for one-way or closed edges, and for parts of the network that do not meet.";

    Message why;
    switch (obstacle.kind) {
    case Obstacle::too_few_pois:
        if (!categories_[obstacle.layer]->layer.sites.empty()) {
            why = {concat(category, " has too few usable POIs"), "Each of its stops needs a different one."};
        } else if (const auto similar = has_rows ? std::nullopt : poi_query_.find_similar(name)) {
            why = {concat(category, " has no POI"), {}, concat("Perhaps you meant ", in_quotes(*similar), ".")};
        } else {
            why = {concat(category, has_rows ? " has no POI on the network" : " has no POI")};
        }
        break;
    case Obstacle::origin_cut_off:
        why = {concat(member, " cannot reach a POI of ", category, " together with the group"), {}, cut_off_hint};
        break;
    case Obstacle::layer_unreachable:
        why = {concat("no POI of ", category, " can be reached from the stop before"), {}, cut_off_hint};
        break;
    case Obstacle::destination_cut_off:
        why = {concat(member, " cannot reach their destination from the group's POIs of ", category), {}, cut_off_hint};
        break;
    case Obstacle::too_few_reachable:
        why = {concat("too few POIs of ", category, " can be reached"), "Each of its stops needs a different one."};
        break;
    case Obstacle::total_overflows:
        why = {"every total cost is too large for double precision"};
        break;
    }
    why.text.insert(0, "no trip is possible: ");
    report(WARNING, why);
}

} // namespace gtp
