#include "attempt/attempt.hpp"

#include "attempt/shortage.hpp"
#include "obstacle/barring_limit.hpp"
#include "obstacle/matching.hpp"
#include "solve/exact.hpp"
#include "solve/exhaustive.hpp"
#include "solve/feasibility.hpp"
#include "solve/greedy.hpp"
#include "trip/cut_short.hpp"
#include "trip/price.hpp"

namespace gtp {
namespace {

void require_few_combinations(const Problem& problem) {
    constexpr double max_combinations = 1e9;
    if (const double combinations = count_combinations(problem); combinations > max_combinations) {
        throw Error(ErrorKind::past_limit, "too many combinations for method 'exhaustive'",
                    concat("There are ", combinations, ", and the limit is ", max_combinations, "."),
                    "Use method 'exact', which finds the same trip without listing them.");
    }
}

Answer solve(CostTables& tables, const Options& options, const Wish& wish) {
    const Problem& problem = tables.problem();
    if (find_unserved_stop(problem) != none || !problem.schedule.can_be_kept()) {
        return {};
    }
    if (options.question == Question::frontier) {
        return {find_frontier(problem, wish)};
    }
    switch (options.method) {
    case Method::exhaustive:
        require_few_combinations(problem);
        return plan_exhaustive(problem, wish);
    case Method::greedy:
        return plan_greedy(problem, wish.max_envy);
    default:
        return plan_exact_with(tables, wish);
    }
}

bool is_better_answer(const Answer& offered, const Answer& held, const Wish& wish) {
    return !offered.trips.empty() &&
           (held.trips.empty() || offered.epsilon < held.epsilon ||
            (offered.epsilon == held.epsilon && is_better(offered.trips.front(), held.trips.front(), wish.minimize)));
}

// A search in free order prepares every order before it finds any trip. So under a time limit the written order goes
// first, and its trip stands in unless a better one is found.
void solve_in_time(CostTables& tables, const Request& request, Record to_match, Attempt& attempt) {
    const Options& options = request.options;
    Wish wish = request.wish();
    attempt.is_cut_short = !options.deadline.allows([&] {
        try {
            if (options.deadline.is_set() && !options.ordered && request.stops.size() > 2 &&
                !needs_proof_of_efficiency(options.wish)) {
                Problem as_written = tables.problem();
                as_written.ordered = true;
                CostTables own_tables(as_written);
                attempt.answer = solve(own_tables, options, wish);
            }
            wish.to_match = to_match;
            attempt.answer = solve(tables, options, wish);
        } catch (CutShort& cut) {
            if (Answer so_far = answer_so_far(std::move(cut.trips), options.wish.max_envy);
                is_better_answer(so_far, attempt.answer, options.wish)) {
                attempt.answer = std::move(so_far);
            }
            throw;
        }
    });
}

Obstacle explain(const Setting& setting, const PoiRows& rows, CostTables& tables) {
    const Problem& problem = tables.problem();
    if (find_unserved_stop(problem) != none) {
        return explain_shortage(setting, rows, problem);
    }
    const Options& options = setting.request.options;
    Obstacle obstacle = {Obstacle::out_of_time_to_explain};
    std::optional<PoiRows> all_rows;
    std::optional<PlacedRows> always_open;
    AlwaysOpen without_hours;
    // Hours that hold at every time within the limits on legs may not hold once those are lifted.
    const bool may_vary = !problem.leg_limits.empty() && problem.has_hours();
    if (problem.hours_vary || may_vary || std::ranges::any_of(rows, &PoiList::has_closed_rows)) {
        without_hours = [&]() -> const Problem& {
            return (always_open ? *always_open
                                : always_open.emplace(setting, all_rows.emplace(read_at_any_time(setting))))
                .problem;
        };
    }
    options.deadline.allows(
        [&] { obstacle = find_limit_or_obstacle(tables, setting.request.wish().max_costs, without_hours); });
    return obstacle;
}

Attempt place_and_solve(const Setting& setting, const PoiRows& rows, Coverage coverage, Record to_match) {
    const Options& options = setting.request.options;
    const Trace::Timed timed(setting.trace, Trace::searching);
    const PlacedRows placed(setting, rows);
    const Vector<const PoiLayer*>& layers = placed.layers;
    CostTables tables(placed.problem);

    Attempt attempt;
    solve_in_time(tables, setting.request, to_match, attempt);
    attempt.left_out = describe_left_out(placed.categories);
    std::ranges::for_each(layers, [&](const PoiLayer* layer) { attempt.site_counts.push_back(layer->sites.size()); });
    attempt.venues = venues_of(attempt.answer.trips, layers);
    for (auto& [stop, venue] : attempt.venues) {
        venue.row.add(rows[stop.layer], layers[stop.layer]->rows[stop.site]);
    }
    if (attempt.is_cut_short) {
        attempt.obstacle = {Obstacle::out_of_time};
    } else if (!attempt.answer.trips.empty() && options.question == Question::counts) {
        attempt.counts = count_feasible_trips(tables, options.thresholds);
    } else if (attempt.answer.trips.empty() && coverage == Coverage::all_rows) {
        const Trace::Timed explaining(setting.trace, Trace::explaining);
        attempt.obstacle = explain(setting, rows, tables);
    }
    return attempt;
}

} // namespace

Attempt make_attempt(const Setting& setting, const PoiRows& rows, Coverage coverage, Record to_match) {
    Attempt attempt;
    run_within_memory([&] { attempt = place_and_solve(setting, rows, coverage, to_match); });
    return attempt;
}

void keep_better(Attempt other, const Wish& wish, Attempt& best) {
    if (is_better_answer(other.answer, best.answer, wish)) {
        best = std::move(other);
    }
}

Map<Stop, Venue> venues_of(std::span<const Trip> trips, std::span<const PoiLayer* const> layers) {
    Map<Stop, Venue> venues;
    for (const Trip& trip : trips) {
        check_interrupt();
        for (const Stop& stop : trip.stops) {
            if (const auto [venue, is_new] = venues.try_emplace(stop); is_new) {
                const PoiLayer& layer = *layers[stop.layer];
                for (size_t network = 0; network < layer.places.size(); ++network) {
                    venue->second.places.push_back(layer.places[network].find(stop.site));
                    venue->second.off_road.push_back(layer.off_road(network, stop.site));
                }
            }
        }
    }
    return venues;
}

void price_trips(const Setting& setting, Attempt& attempt) {
    // Without a hierarchy nothing is ever condensed, and every search is dear.
    if (std::ranges::all_of(setting.placers, [](const Placer& on) { return on.network().hierarchy.core_begin == 0; })) {
        return;
    }
    const Trace::Timed timed(setting.trace, Trace::searching);
    Map<Stop, std::pair<uint32_t, PoiLayer>> alone; // with the layer's number
    Vector<const PoiLayer*> layers;
    for (const auto& [stop, venue] : attempt.venues) {
        auto& [number, layer] = alone[stop];
        number = layers.size();
        layer.sites = {{stop.poi, 0, none}};
        layer.rows = {0};
        for (const double metres : venue.off_road) {
            layer.off_road_by_row.push_back({metres});
        }
        layer.take_costs(venue.row, setting.request.members.size());
        for (const std::optional<Place>& place : venue.places) {
            const Network& network = setting.placers[layer.places.size()].network();
            layer.places.push_back(place ? select_places(network, {&place, 1}, ConeKind::condensed) : Selection());
        }
        layers.push_back(&layer);
    }
    NetworkCosts costs(setting.members, std::move(layers));
    const auto stops_alone = [&](const Trip& trip) {
        Vector<Stop> stops;
        std::ranges::for_each(trip.stops, [&](const Stop& stop) {
            stops.push_back({stop.poi, alone.at(stop).first, 0});
        });
        return stops;
    };
    // Several trips share their tables, as those of a free order would.
    Vector<uint32_t> order;
    std::ranges::transform(stops_alone(attempt.answer.trips.front()), std::back_inserter(order), &Stop::layer);
    Problem small = costs.problem(std::move(order), attempt.answer.trips.size() == 1);
    setting.request.set_times_of(small);
    CostTables tables(small);
    for (Trip& trip : attempt.answer.trips) {
        const Vector<Stop> stops = stops_alone(trip);
        Vector<double> legs;
        for (size_t leg = 0; leg < trip.legs.size(); ++leg) {
            legs.push_back(tables.legs(stops[leg], stops[leg + 1].layer, forward).front());
        }
        // A last bit could put it past a limit that it has just kept.
        if (std::optional<Trip> priced = price(tables, stops, std::move(legs), trip.delay.start)) {
            priced->stops = std::move(trip.stops);
            trip = std::move(*priced);
        }
    }
}

} // namespace gtp
