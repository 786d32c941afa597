// The pois argument.
#pragma once

#include "pg/locations.hpp"
#include "pg/user_query.hpp"

namespace gtp {

class PoiQuery {
public:
    PoiQuery(const std::string& source, const Postgis& postgis);

    // The rows of each of these distinct categories.
    std::vector<Locations> read(const std::vector<std::string>& categories) const;

    // A category that exists and differs from this one only by case or spaces.
    std::optional<std::string> find_similar(const std::string& category) const;

private:
    void add_row(const Row& row, Locations& locations) const;

    UserQuery query_;
    std::string category_;
    std::string select_list_;
    // Positions in the select list, or -1.
    int node_ = -1;
    int edge_ = -1; // the fraction follows it
    int shape_ = -1;
};

} // namespace gtp
