#include "pg/planner.hpp"

#include "trip/exact.hpp"
#include "trip/exhaustive.hpp"
#include "trip/greedy.hpp"
#include "trip/obstacle.hpp"

namespace gtp {
namespace {

constexpr size_t max_unordered_stops = 8;
constexpr double max_combinations = 1e9;

Workload estimate_workload(const Request& request, const std::vector<Locations>& rows) {
    // Two searches a member, and at worst one from every POI that is not a last stop.
    Workload workload = {2 * request.members.count()};
    for (size_t stop = 0; stop + 1 < request.stops.size(); ++stop) {
        workload.searches += rows[request.stops[stop]].rows.size();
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
    std::vector<Locations> rows = poi_query_.read(request.categories);
    network_ = source.open(estimate_workload(request, rows));

    const Placer placer(network_->network);
    const Group group = request.members.place(placer);
    Vector<const PoiLayer*> layers;
    for (Locations& category : rows) {
        categories_.push_back(place_category(network_, placer, std::move(category)));
        layers.push_back(&categories_.back()->layer);
    }
    report_left_out(categories_);
    costs_.emplace(network_->network, group, std::move(layers));
}

Problem Planner::problem() { return costs_.value().problem(request_.stops, options_.ordered); }

Answer Planner::plan(double max_envy) {
    Answer answer = solve(max_envy);
    if (answer.trips.empty()) {
        warn_no_trip();
    }
    return answer;
}

Answer Planner::solve(double max_envy) {
    const Problem posed = problem();
    if (find_short_layer(posed) != none) {
        return {};
    }
    switch (options_.method) {
    case Method::exhaustive:
        require_few_combinations(posed);
        return plan_exhaustive(posed, max_envy, options_.trips);
    case Method::greedy:
        return plan_greedy(posed, max_envy);
    default:
        return plan_exact(posed, max_envy, options_.trips);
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
