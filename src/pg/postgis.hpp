// PostGIS, which may be in any schema and off the search_path. We use only its SQL interface and link none of it.
#pragma once

#include <array>
#include <optional>

#include "network/wkb.hpp"
#include "pg/guard.hpp"

namespace gtp {

constexpr int32_t wgs84_srid = 4326;

struct PlacedPoint {
    Point point;
    int32_t srid;
};

// What spatial_ref_sys says of an SRID. One that it lacks has plain units.
struct ReferenceSystem {
    Ground ground;
    size_t definition_hash = 0;

    bool operator==(const ReferenceSystem&) const = default;
};

using ReferenceSystems = Map<int32_t, ReferenceSystem>;

// Lives for one call, so that it never holds an outdated OID. Results are allocated in the current memory context.
class Postgis {
public:
    Postgis();

    const std::string& schema() const { return schema_; } // quoted
    Oid geometry_type() const { return geometry_type_; }
    Oid geography_type() const { return geography_type_; }

    // A point if there is one, and otherwise a line.
    Datum make_geometry(std::span<const Point> points, int32_t srid) const;
    Datum parse_geometry(const std::string& spelled) const;
    Datum geometry_of_geography(Datum geography) const;

    // The inner point of a geometry, if it has one.
    std::optional<PlacedPoint> point_of(Datum geometry) const;

    // A point that has no coordinates in the other SRID becomes NaN.
    void transform(std::span<Point> points, int32_t from_srid, int32_t to_srid) const;

    ReferenceSystem system_of(int32_t srid) const;
    const ReferenceSystems& systems_consulted() const { return systems_; }

private:
    enum Function : uint8_t { as_ewkb, from_ewkb, from_geography, transform_to, function_count };

    Oid find_type(const char* name) const;
    Datum call(Function function, Datum argument, Datum second = 0) const;
    Figure read(Datum geometry) const;

    MemoryContext call_context_ = CurrentMemoryContext;
    Oid namespace_;
    std::string schema_;
    Oid geometry_type_;
    Oid geography_type_;
    mutable std::array<FmgrInfo, function_count> functions_ = {}; // looked up on first use
    mutable ReferenceSystems systems_;
};

} // namespace gtp
