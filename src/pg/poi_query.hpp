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

    bool has_geometry() const { return shape_.has_value(); }
    bool has_only_geometry() const { return node_column_ < 0 && edge_column_ < 0; }

    // These two need a geometry column. The SRID is that of any one row of the categories.
    int32_t find_srid(const std::vector<std::string>& categories) const;
    // For each point, the `count` nearest rows of the category and those that tie with them.
    Locations read_nearest(const std::string& category, std::span<const Point> points, int32_t points_srid,
                           size_t count) const;

    // A category that exists and differs from this one only by case or spaces.
    std::optional<std::string> find_similar(const std::string& category) const;

private:
    std::string is_of_any_category() const;
    Expression srid() const;
    void add_row(const Row& row, Locations& locations) const;

    const Postgis& postgis_;
    UserQuery query_;
    std::optional<ShapeColumn> shape_;
    Expression category_;
    std::vector<Expression> select_list_;
    // Positions in the select list, or -1.
    int node_column_ = -1;
    int edge_column_ = -1; // the fraction follows it
    int shape_column_ = -1;
};

} // namespace gtp
