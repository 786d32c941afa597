// A query that the user passed as text, to be read through a query of ours that picks and casts its columns.
#pragma once

#include <optional>
#include <vector>

#include "pg/postgis.hpp"

namespace gtp {

enum class ColumnKind : uint8_t { integer, number, any_as_text };

struct ShapeColumn {
    std::string name; // as it is, for operators that an index on it serves
    std::string as_geometry;
    bool is_geography;
};

// The text of the prepared statement with this name.
std::optional<std::string> prepared_statement_text(const std::string& name);

class UserQuery {
public:
    // `source` is a SELECT, or names a prepared statement that is one. `argument` names it in errors.
    UserQuery(const char* argument, const std::string& source);

    // These return an expression for the first column of that name, cast to bigint, float8 or text.
    std::optional<std::string> find(const char* name, ColumnKind kind) const;
    std::string require(const char* name, ColumnKind kind) const;

    // The column geom, or else the_geom.
    std::optional<ShapeColumn> find_shape(const Postgis& postgis) const;

    // "SELECT list FROM (the query)". The user's own text is the only text of theirs in it.
    std::string select(const std::string& list) const;

    [[noreturn]] void throw_missing(const std::string& what, const std::string& hint = {}) const;

private:
    struct Column {
        std::string name;
        Oid type;
        std::string alias;
    };

    void analyse(const std::string& text);
    const Column* column(const char* name) const;
    [[noreturn]] void throw_wrong_type(const Column& found, const char* expected) const;

    const char* argument_;
    std::string sql_;
    std::vector<Column> columns_;
};

} // namespace gtp
