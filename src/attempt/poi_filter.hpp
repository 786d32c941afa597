// Which POI rows can serve a stop.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trip/schedule.hpp"

namespace gtp {

using ValueTest = std::function<bool(std::string_view)>;

// Whether a tag's text is a wanted value, or lists one between semicolons as OpenStreetMap does.
bool has_listed_value(std::string_view text, const ValueTest& is_wanted);

struct TagFilter {
    std::string key;
    std::vector<std::string> values; // ascending; empty for any but no, none and false
    bool excludes = false;           // a row that matches, rather than one that does not

    bool operator==(const TagFilter&) const = default;
};

// When a stop may be made.
struct Visits {
    StopRange range;
    std::optional<double> stay = {}; // if they all take as long
    bool is_fixed = false;           // there is only one, also with the limits on legs lifted

    bool operator==(const Visits&) const = default;
};

// An empty list asks for nothing.
struct PoiFilter {
    std::vector<std::string> categories;
    Vector<int64_t> ids = {}; // ascending
    std::vector<TagFilter> tags = {};
    std::optional<Visits> visits = {}; // with times

    bool operator==(const PoiFilter&) const = default;
};

using PoiFilters = std::vector<PoiFilter>; // by layer

} // namespace gtp
