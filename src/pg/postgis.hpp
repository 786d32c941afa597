// PostGIS, which may be in any schema and off the search_path. We use only its SQL interface and link none of it.
#pragma once

#include "pg/guard.hpp"

namespace gtp {

// Lives for one call, so that it never holds an outdated OID.
class Postgis {
public:
    Postgis();

    const std::string& schema() const { return schema_; } // quoted
    Oid geometry_type() const { return geometry_type_; }
    Oid geography_type() const { return geography_type_; }

private:
    Oid find_type(const char* name) const;

    Oid namespace_;
    std::string schema_;
    Oid geometry_type_;
    Oid geography_type_;
};

} // namespace gtp
