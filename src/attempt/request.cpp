#include "attempt/request.hpp"

namespace gtp {
namespace {

constexpr size_t max_unordered_stops = 8;

constexpr std::array<std::string_view, 4> method_names = {"exact", "exhaustive", "greedy", "indexed"}; // as in the enum

void require_honoured(const Options& options, const Wish& wish) {
    const auto refuse = [&](const char* option, const char* hint) {
        throw Error(ErrorKind::unsupported,
                    concat("method '", method_names[static_cast<size_t>(options.method)], "' cannot honour ", option),
                    {}, hint);
    };
    if (options.method != Method::indexed && options.candidates != Options::default_candidates) {
        refuse("candidates", "Only method 'indexed' probes an index.");
    }
    if (options.method == Method::greedy && options.wish.count > 1) {
        refuse("trips", "It finds one trip. Use method 'exact' for several.");
    }
    if (options.method == Method::greedy && !options.ordered) {
        refuse("ordered => false", "Use method 'exact' to have the order chosen.");
    }
    if (options.method == Method::greedy &&
        (wish.efficient || wish.minimize != Minimize::total || !wish.max_costs.empty())) {
        refuse(wish.efficient           ? "efficient"
               : wish.max_costs.empty() ? "minimize"
                                        : "max_costs",
               "It compares no trips. Use method 'exact'.");
    }
}

// The position of a word among those allowed.
size_t parse_word(const char* option, const std::string& word, std::span<const std::string_view> allowed,
                  const char* hint) {
    const auto found = std::ranges::find(allowed, word);
    if (found == allowed.end()) {
        throw Error(ErrorKind::bad_value, concat("unknown ", option, " ", in_quotes(word)), {}, hint);
    }
    return found - allowed.begin();
}

} // namespace

Method parse_method(const std::string& name) {
    return static_cast<Method>(
        parse_word("method", name, method_names, "The methods are 'exact', 'exhaustive', 'greedy' and 'indexed'."));
}

Minimize parse_minimize(const std::string& name) {
    constexpr std::array<std::string_view, 2> names = {"total", "longest"};
    return static_cast<Minimize>(parse_word("value of minimize", name, names, "Use 'total' or 'longest'."));
}

Measure parse_measure(const std::string& name) {
    constexpr std::array<std::string_view, 2> names = {"cost", "detour"};
    return static_cast<Measure>(parse_word("measure", name, names, "Use 'cost' or 'detour'."));
}

void Request::add_stop(PoiFilter filter) {
    stops.push_back({static_cast<uint32_t>(std::ranges::find(layers, filter) - layers.begin())});
    if (stops.back().layer == layers.size()) {
        layers.push_back(std::move(filter));
    }
}

void Request::add_stops(PoiFilters filters, std::span<const Timing> timings) {
    const Schedule whole = {copy_of(timings), starts, epoch};
    const Vector<StopRange> ranges = whole.ranges();
    for (size_t stop = 0; stop < filters.size(); ++stop) {
        if (whole.has_times()) {
            const bool is_open_ended = !whole.has_end(stop);
            filters[stop].visits = {ranges[stop], is_open_ended ? 0 : timings[stop].stay,
                                    options.question == Question::candidates || whole.has_fixed_times(stop)};
        }
        add_stop(std::move(filters[stop]));
        stops.back().timing = timings[stop];
    }
}

Schedule Request::schedule() const {
    Schedule whole = {{}, starts, epoch};
    std::ranges::transform(stops, std::back_inserter(whole.stops), &Stop::timing);
    return whole;
}

Vector<DueTimes> Request::due_times() const {
    Vector<DueTimes> times;
    for (size_t member = 0; member < members.size(); ++member) {
        for (const Direction way : {forward, backward}) {
            if (const std::optional<Moment> limit = members[member].ways[way].limit) {
                times.resize(members.size(), {infinity, infinity});
                times[member][way] = toward_home(way, epoch.seconds_to(*limit));
            }
        }
    }
    return times;
}

void Request::set_times_of(Problem& problem) const {
    problem.set_schedule(schedule());
    problem.due = due_times();
    if (std::ranges::any_of(members, [](const Member& member) { return member.riding.max_walk < infinity; })) {
        for (const Member& member : members) {
            problem.max_walks.push_back(member.riding.max_walk);
        }
    }
}

Wish Request::wish() const {
    Wish whole = options.wish;
    if (std::ranges::any_of(members, [](const Member& member) { return member.max_cost < infinity; })) {
        std::ranges::transform(members, std::back_inserter(whole.max_costs), &Member::max_cost);
    }
    return whole;
}

Vector<uint32_t> Request::layers_of_stops() const {
    Vector<uint32_t> found;
    std::ranges::transform(stops, std::back_inserter(found), &Stop::layer);
    return found;
}

// Stops that ask first for the same category are taken to compete for its POIs.
Vector<uint32_t> Request::families() const {
    Vector<uint32_t> found;
    for (const PoiFilter& layer : layers) {
        const auto is_akin = [&](const PoiFilter& other) {
            return &other == &layer || (!layer.categories.empty() && !other.categories.empty() &&
                                        layer.categories.front() == other.categories.front());
        };
        found.push_back(std::ranges::find_if(layers, is_akin) - layers.begin());
    }
    return found;
}

bool Request::can_be_end_of(const Member& member, size_t stop, Direction way) const {
    return (way == forward || options.homeward) &&
           (!options.ordered || stop == member.share.end_stop(way, stops.size()));
}

NetworkNeeds Request::needs_of(uint32_t layer) const {
    const NetworkSet together = stops.size() > 1 ? 1 : 0;
    Vector<NetworkSet> at(stops.size(), together); // by position in the trip
    NetworkNeeds needs = {{}, ~NetworkSet(), together};
    for (const Member& member : members) {
        at[member.share.first_stop].set(member.ways[forward].network);
        if (options.homeward) {
            at[member.share.own_stop(backward, stops.size())].set(member.ways[backward].network);
        }
        // A candidate's way home is from the last stop, even if a trip's would not be.
        if (options.question == Question::candidates && member.share.fetches &&
            stops[member.share.end_stop(backward, stops.size())].layer == layer) {
            needs.used.set(member.ways[backward].network);
        }
    }
    for (size_t stop = 0; stop < stops.size(); ++stop) {
        if (stops[stop].layer == layer || !options.ordered) {
            needs.used |= at[stop];
            needs.required &= at[stop];
        }
    }
    needs.with_steps = options.step_cost > 0 ? needs.used : 0;
    return needs;
}

void refuse_without_way_home(const char* what) {
    throw Error(ErrorKind::bad_value, concat("homeward => false cannot go with ", what),
                "It ends everyone's journey at the last stop.");
}

void check_request(const Request& request) {
    const Options& options = request.options;
    if (!options.homeward && options.measure == Measure::detour) {
        refuse_without_way_home("measure 'detour'");
    }
    require_honoured(options, request.wish());
    if (!options.ordered) {
        require_at_most(request.stops.size(), max_unordered_stops, "stops in free order");
    }
}

} // namespace gtp
