#include "plan/planner.hpp"

#include "plan/explain.hpp"
#include "plan/shortlist.hpp"
#include "solve/exact.hpp"
#include "solve/exhaustive.hpp"
#include "solve/greedy.hpp"

namespace gtp {
namespace {

constexpr double max_combinations = 1e9;

// Two searches a member, and as many again for each route. On the group's network at worst one from every POI too, but
// for last stops that have no middle to walk back through.
Workload estimate_workload(const Request& request, const std::vector<Locations>& rows, uint32_t network) {
    const Options& options = request.options;
    const size_t per_trip = 2 * request.members.count() + request.stops.size();
    Workload workload = {per_trip * (options.draws_routes ? 1 + options.wish.count : 1),
                         request.members.use_geometry_on(network), options.draws_routes};
    for (size_t stop = 0; stop < request.stops.size(); ++stop) {
        const Locations& category = rows[request.stops[stop]];
        const bool is_plain_last = stop + 1 == request.stops.size() && stop < 2 && options.ordered;
        workload.searches += is_plain_last || network != 0 ? 0 : category.rows.size();
        workload.places_geometry =
            workload.places_geometry || (network == 0 ? category.uses_geometry() : category.has_shapes());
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

Planner::Planner(const Request& request, const NetworkSources& sources, const PoiSource& pois, const Gis& gis)
    : request_(request), options_(request.options), pois_(pois), gis_(gis) {
    if (options_.method == Method::indexed) {
        load_shortlist(sources);
    }
    if (categories_.empty()) {
        load_all(sources);
    }
    report_left_out(categories_);
    costs_.emplace(networks_of(placers_), group_, layers_of(categories_));
}

void Planner::load_all(const NetworkSources& sources) {
    std::vector<Locations> rows = pois_.read(request_.categories);
    if (placers_.empty()) {
        open_networks(sources, [&](uint32_t network) { return estimate_workload(request_, rows, network); });
        place_group();
    }
    for (uint32_t layer = 0; layer < rows.size(); ++layer) {
        const NetworkNeeds needs = request_.needs_of(layer);
        for (size_t network = 0; network < placers_.size(); ++network) {
            if (needs.used[network] && pois_.has_only_geometry() && rows[layer].uses_geometry()) {
                require_lines(placers_[network].network(), "the pois query");
            }
        }
        categories_.push_back(std::make_shared<PlacedCategory>(placers_, needs, std::move(rows[layer]), Keep::yes));
    }
}

// Vertex and edge ids in a POI's row are those of the group's network.
void Planner::open_networks(const NetworkSources& sources, const std::function<Workload(uint32_t)>& workload_on) {
    for (uint32_t network = 0; network < sources.size(); ++network) {
        placers_.emplace_back(sources[network]->open(workload_on(network)), gis_, options_.max_snap, network != 0);
    }
}

void Planner::load_shortlist(const NetworkSources& sources) {
    const auto refuse = [](const char* what) {
        throw Error(ErrorKind::unsupported, concat("method 'indexed' needs a column \"geom\" in ", what));
    };
    if (!pois_.has_geometry()) {
        refuse("the pois query");
    }
    open_networks(sources, [](uint32_t) { return Workload{none, true}; });
    if (!network().lines.exist()) {
        refuse("the network's edges");
    }
    place_group();
    categories_ = find_shortlist(request_, pois_, placers_, group_);
}

void Planner::place_group() {
    group_ = request_.members.place(placers_);
    Vector<double> discounts = options_.measure == Measure::detour
                                   ? NetworkCosts(networks_of(placers_), group_, {}).direct_costs()
                                   : filled<double>(group_.origins.size());
    if (const auto lost = std::ranges::find(discounts, infinity); lost != discounts.end()) {
        without_direct_way_ = lost - discounts.begin();
        return;
    }
    std::transform(options_.allowances.begin(), options_.allowances.end(), discounts.begin(), discounts.begin(),
                   std::plus<>());
    if (const auto [least, most] = std::ranges::minmax(discounts); !std::isfinite(most - least)) {
        throw Error(ErrorKind::bad_value, "allowances differ by more than double precision can hold");
    }
    group_.burdens = Burdens(std::move(discounts), options_.homeward);
}

bool Planner::can_solve() { return without_direct_way_ == none && find_short_layer(problem()) == none; }

Obstacle Planner::obstacle() {
    if (without_direct_way_ != none) {
        return {Obstacle::no_direct_way, 0, without_direct_way_};
    }
    const bool limits_bar_all =
        !options_.wish.max_costs.empty() && can_solve() && !plan_exact(problem(), {infinity}).trips.empty();
    return limits_bar_all ? Obstacle{Obstacle::over_max_costs} : find_obstacle(problem());
}

Problem Planner::problem() { return costs_.value().problem(request_.stops, options_.ordered); }

Answer Planner::plan() {
    Answer answer = solve();
    if (answer.trips.empty()) {
        warn_no_trip(obstacle(), request_, categories_, pois_);
    }
    return answer;
}

Vector<Trip> Planner::frontier() {
    Vector<Trip> trips = can_solve() ? find_frontier(problem(), options_.wish) : Vector<Trip>();
    if (trips.empty()) {
        warn_no_trip(obstacle(), request_, categories_, pois_);
    }
    return trips;
}

Answer Planner::solve() {
    const Problem posed = problem();
    if (!can_solve()) {
        return {};
    }
    switch (options_.method) {
    case Method::exhaustive:
        require_few_combinations(posed);
        return plan_exhaustive(posed, options_.wish);
    case Method::greedy:
        return plan_greedy(posed, options_.wish.max_envy);
    default:
        return plan_exact(posed, options_.wish);
    }
}

} // namespace gtp
