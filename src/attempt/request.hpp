// What a caller asks for, checked but not yet looked up.
#pragma once

#include <vector>

#include "attempt/group.hpp"
#include "attempt/poi_filter.hpp"
#include "base/deadline.hpp"
#include "place/placed_category.hpp"
#include "trip/problem.hpp"
#include "trip/wish.hpp"

namespace gtp {

constexpr size_t max_members = 1000;
constexpr size_t max_stops = 32;

enum class Method : uint8_t { exact, exhaustive, greedy, indexed };

enum class Question : uint8_t { trips, frontier, counts, candidates };
enum class Measure : uint8_t { cost, detour };

Method parse_method(const std::string& name);
Minimize parse_minimize(const std::string& name);
Measure parse_measure(const std::string& name);

struct Options {
    static constexpr size_t default_candidates = 32; // as in the install script
    static constexpr double default_horizon = 4 * 3600;

    // What is asked.
    Question question = Question::trips;
    Wish wish;                 // but for max_costs, which are the members' own
    Vector<double> thresholds; // for Question::counts
    bool draws_routes = false; // so the networks need their lines, and will be searched again

    // Which trips exist, and what they cost.
    bool homeward = true;
    bool ordered = true;
    bool pois_differ = false;  // as in Problem
    bool reads_traits = false; // of POI rows: their penalties, their given costs, and which category they matched
    HoursRules hours;
    Measure measure = Measure::cost;
    double max_snap = 0;
    double step_cost = 0; // these two as in Group
    double shared_overhead = 0;
    double horizon = default_horizon; // the longest journey that may use a timetable's vehicles

    // How they are sought.
    Method method = Method::exact;
    size_t candidates = default_candidates;
    Deadline deadline;
};

struct Request {
    struct Stop {
        uint32_t layer;
        Timing timing = {};
    };

    PoiFilters layers; // each once, in the order of first mention
    Vector<Stop> stops;
    std::vector<Member> members;
    uint32_t starts = 1; // these two as in Schedule
    Epoch epoch;
    Options options;

    void add_stop(PoiFilter filter);
    void add_stop(std::string_view category) { add_stop(PoiFilter{{std::string(category)}}); }

    // Once `starts` is set. With times, each filter is given the visits that its stop may have.
    void add_stops(PoiFilters filters, std::span<const Timing> timings);

    // For the functions whose layers are one category each.
    const std::string& category(uint32_t layer) const { return layers[layer].categories.front(); }

    Wish wish() const;
    Schedule schedule() const;
    Vector<DueTimes> due_times() const; // as in Problem
    void set_times_of(Problem& problem) const;
    Vector<uint32_t> layers_of_stops() const;
    Vector<uint32_t> families() const; // as in Problem
    // Whether a stop, by its place in the request, can be where a member joins the group (forward) or leaves it for
    // home.
    bool can_be_end_of(const Member& member, size_t stop, Direction way) const;

    NetworkNeeds needs_of(uint32_t layer) const;
};

[[noreturn]] void refuse_without_way_home(const char* what);

// Throws if the parts of a request do not go together.
void check_request(const Request& request);

} // namespace gtp
