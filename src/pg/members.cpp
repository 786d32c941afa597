#include "pg/members.hpp"

#include <charconv>

namespace gtp {
namespace {

constexpr size_t max_members = 1000;

std::optional<int64_t> parse_vertex_id(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
    text = text.substr(0, text.find_last_not_of(spaces) + 1);
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    int64_t id = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(id) : std::nullopt;
}

Locations read_locations(Arguments& arguments, const char* name, const Postgis& /*postgis*/) {
    const auto [type, elements] = arguments.array(name, max_members, "members");
    Locations locations;
    for (const Datum element : elements) {
        Location location = {.id = static_cast<int64_t>(locations.rows.size() + 1), .kind = Location::vertex};
        if (type == INT2OID || type == INT4OID || type == INT8OID) {
            location.reference = type == INT2OID   ? DatumGetInt16(element)
                                 : type == INT4OID ? DatumGetInt32(element)
                                                   : DatumGetInt64(element);
        } else if (type == TEXTOID || type == VARCHAROID || type == BPCHAROID) {
            const std::optional<int64_t> vertex = parse_vertex_id(varlena_bytes(element));
            if (!vertex) {
                throw Error(ErrorKind::bad_value, concat("member ", location.id, " of ", name, " is no vertex id"));
            }
            location.reference = *vertex;
        } else {
            const Oid wrong_type = type;
            throw Error(ErrorKind::wrong_type, concat(name, " has the wrong type"),
                        concat("Its elements are ", call_server([&] { return format_type_be(wrong_type); }),
                               ", not integers, geometry, geography or text."));
        }
        locations.rows.push_back(location);
    }
    return locations;
}

Vector<Place> place_all(const Locations& locations, const char* end, const Placer& placer) {
    Vector<Place> places;
    for (const Placement& placement : placer.place(locations)) {
        const Location& location = locations.rows[places.size()];
        if (placement.outcome != Placement::placed) {
            throw Error(ErrorKind::bad_value,
                        concat(end, " of member ", location.id, " ", placer.reason(location, placement)));
        }
        places.push_back(placement.place);
    }
    return places;
}

} // namespace

Members::Members(Arguments& arguments, const Postgis& postgis)
    : origins_(read_locations(arguments, "origins", postgis)) {
    if (arguments.skip_null()) {
        return;
    }
    destinations_ = read_locations(arguments, "destinations", postgis);
    if (destinations_->rows.size() != count()) {
        throw Error(ErrorKind::bad_value, "origins and destinations differ in length",
                    concat("There are ", count(), " origins and ", destinations_->rows.size(), " destinations."),
                    "Give one of each for every member, or pass NULL to send everyone back to their origin.");
    }
}

Group Members::place(const Placer& placer) const {
    Group group = {place_all(origins_, "origin", placer), {}};
    group.destinations = destinations_ ? place_all(*destinations_, "destination", placer) : group.origins;
    return group;
}

} // namespace gtp
