#include "plan/planner.hpp"

#include "plan/explain.hpp"
#include "plan/regional.hpp"
#include "plan/shortlist.hpp"
#include "solve/exact.hpp"
#include "solve/feasibility.hpp"

namespace gtp {
namespace {

// Two a member, and as many again for each route.
size_t searches_for_members(const Request& request) {
    const Options& options = request.options;
    return (2 * request.members.count() + request.stops.size()) *
           (options.question == Question::routes ? 1 + options.wish.count : 1);
}

// On the group's network at worst one search from every POI too, but for last stops with no middle to walk back
// through.
Workload estimate_workload(const Request& request, const std::vector<Locations>& rows, uint32_t network) {
    const Options& options = request.options;
    Workload workload = {searches_for_members(request), request.members.use_geometry_on(network),
                         options.question == Question::routes};
    for (size_t stop = 0; stop < request.stops.size(); ++stop) {
        const Locations& category = rows[request.stops[stop]];
        const bool is_plain_last = stop + 1 == request.stops.size() && stop < 2 && options.ordered;
        workload.searches += is_plain_last || network != 0 ? 0 : category.rows.size();
        workload.places_geometry =
            workload.places_geometry || (network == 0 ? category.uses_geometry() : category.has_shapes());
    }
    return workload;
}

Obstacle obstacle_in(const Problem& problem, const Wish& wish) {
    const bool limits_bar_all =
        !wish.max_costs.empty() && find_short_layer(problem) == none && !plan_exact(problem, {infinity}).trips.empty();
    return limits_bar_all ? Obstacle{Obstacle::over_max_costs} : find_obstacle(problem);
}

} // namespace

Planner::Planner(const Request& request, const NetworkSources& sources, const PoiSource& pois, const Gis& gis)
    : request_(request), options_(request.options), pois_(pois), gis_(gis) {
    solve(sources);
    if (!attempt_) {
        return;
    }
    report_left_out(attempt_->categories);
    answer_ = std::move(attempt_->answer);
    if (answer_.trips.empty()) {
        warn_no_trip(attempt_->obstacle ? *attempt_->obstacle : obstacle_in(attempt_->problem, options_.wish), request_,
                     attempt_->categories, pois_);
        return;
    }
    attempt_->costs.price(answer_.trips);
    if (answer_.epsilon > 0) {
        const auto envy = [](const Trip& trip) { return trip.envy.value; };
        answer_.epsilon = envy(*std::ranges::min_element(answer_.trips, {}, envy)) - options_.wish.max_envy;
    }
}

// Leaves no attempt if the group itself rules out every trip.
void Planner::solve(const NetworkSources& sources) {
    const bool is_indexed = options_.method == Method::indexed;
    const auto refuse = [](const char* what) {
        throw Error(ErrorKind::unsupported, concat("method 'indexed' needs a column \"geom\" in ", what));
    };
    if (is_indexed && !pois_.has_geometry()) {
        refuse("the pois query");
    }
    if (is_indexed || is_worth_a_region(request_, pois_)) {
        // The rows are still to be read, and are taken to be many.
        const size_t searches =
            !is_indexed && request_.stops.size() == 1 && options_.ordered ? searches_for_members(request_) : none;
        if (!start(sources, [&](uint32_t) { return Workload{searches, true}; })) {
            return;
        }
        if (is_indexed && !network().lines.exist()) {
            refuse("the network's edges");
        }
        attempt_ = is_indexed ? solve_on_shortlist(setting()) : solve_in_region(setting());
    }
    if (!attempt_) {
        std::vector<Locations> rows = pois_.read(request_.categories);
        if (members_ || start(sources, [&](uint32_t network) { return estimate_workload(request_, rows, network); })) {
            attempt_ = std::make_unique<Attempt>(setting(), setting().place(std::move(rows), Keep::places_and_set));
        }
    }
}

// Opens the networks and places the group. False, after a warning, if some member's burden has no meaning.
bool Planner::start(const NetworkSources& sources, const std::function<Workload(uint32_t)>& workload_on) {
    for (uint32_t network = 0; network < sources.size(); ++network) {
        // Vertex and edge ids in a POI's row are those of the group's network.
        placers_.emplace_back(sources[network]->open(workload_on(network)), gis_, options_.max_snap, network != 0);
    }
    members_ = std::make_unique<NetworkCosts>(networks_of(placers_), request_.members.place(placers_),
                                              Vector<const PoiLayer*>());
    Vector<double> discounts =
        options_.measure == Measure::detour ? members_->direct_costs() : filled<double>(request_.members.count());
    if (const auto lost = std::ranges::find(discounts, infinity); lost != discounts.end()) {
        warn_no_trip({Obstacle::no_direct_way, 0, static_cast<uint32_t>(lost - discounts.begin())}, request_, {},
                     pois_);
        return false;
    }
    std::transform(options_.allowances.begin(), options_.allowances.end(), discounts.begin(), discounts.begin(),
                   std::plus<>());
    if (const auto [least, most] = std::ranges::minmax(discounts); !std::isfinite(most - least)) {
        throw Error(ErrorKind::bad_value, "allowances differ by more than double precision can hold");
    }
    members_->group.burdens = Burdens(std::move(discounts), options_.homeward);
    return true;
}

Vector<Count> Planner::count_feasible_trips(std::span<const double> thresholds) {
    return gtp::count_feasible_trips(attempt_->tables, thresholds);
}

} // namespace gtp
