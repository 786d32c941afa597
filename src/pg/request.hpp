// The arguments and options that the planning functions share, checked but not yet looked up.
#pragma once

#include <vector>

#include "pg/members.hpp"

namespace gtp {

enum class Method : uint8_t { exact, exhaustive, greedy, indexed };

struct Options {
    static constexpr size_t default_candidates = 32; // as in the install script

    double max_envy = 0;
    std::optional<bool> directed;
    double max_snap = 0;
    Method method = Method::exact;
    size_t trips = 1;
    bool ordered = true;
    size_t candidates = default_candidates;
    bool draws_routes = false;
};

enum class Option : uint8_t { max_envy, directed, max_snap, method, trips, ordered, candidates };

// Reads the next arguments as these options.
Options read_options(Arguments& arguments, std::initializer_list<Option> declared);

struct Request {
    // Reads the first five arguments.
    explicit Request(Arguments& arguments);

    Postgis postgis;
    std::string network;
    std::string pois;
    std::vector<std::string> categories; // each once, in the order of first mention
    Vector<uint32_t> stops;              // indexes into `categories`
    Members members;

private:
    Vector<uint32_t> read_stops(Arguments& arguments);
};

} // namespace gtp
