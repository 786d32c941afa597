#include "plan/members.hpp"

namespace gtp {
namespace {

Vector<Place> place_all(const Locations& locations, const char* end, const Placer& placer) {
    Vector<Place> places;
    for (const std::optional<Place>& place : placer.place(locations)) {
        if (!place) {
            const std::string member = concat(end, " of member ", places.size() + 1);
            if (locations.rows[places.size()].kind == Location::geometry) {
                require_lines(placer.network(), concat("the ", member));
            }
            const Message why = placer.explain(locations, places.size());
            throw Error(ErrorKind::bad_value, concat(member, " ", why.text), why.detail, why.hint);
        }
        places.push_back(*place);
    }
    return places;
}

} // namespace

Group Members::place(const Placer& placer) const {
    Group group = {place_all(origins, "origin", placer), {}};
    group.destinations = destinations ? place_all(*destinations, "destination", placer) : group.origins;
    return group;
}

} // namespace gtp
