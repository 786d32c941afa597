#include "pg/server/table_name.hpp"

namespace gtp {

std::vector<std::string> split_name(const std::string& text) {
    List* parts = NIL;
    std::vector<std::string> names;
    constexpr int most_parts = 3; // database, schema and table
    if (call_server([&] { return SplitIdentifierString(pstrdup(text.c_str()), '.', &parts); }) &&
        list_length(parts) <= most_parts) {
        for (int index = 0; index < list_length(parts); ++index) {
            names.emplace_back(static_cast<const char*>(list_nth(parts, index)));
            if (names.back().empty()) {
                return {};
            }
        }
    }
    return names;
}

RangeVar* parse_table_name(const std::string& text) {
    const std::vector<std::string> parts = split_name(text);
    if (parts.empty()) {
        throw Error(ErrorKind::bad_value, concat("name ", in_quotes(text), " is not a table name"), {},
                    "Put a name with spaces or dots in double quotes.");
    }
    return call_server([&] {
        List* names = NIL;
        for (const std::string& part : parts) {
            names = lappend(names, makeString(pstrdup(part.c_str())));
        }
        return makeRangeVarFromNameList(names);
    });
}

std::string qualified_name(Oid table) {
    return call_server(
        [&] { return quote_qualified_identifier(get_namespace_name(get_rel_namespace(table)), get_rel_name(table)); });
}

} // namespace gtp
