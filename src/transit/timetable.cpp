#include "transit/timetable.hpp"

#include "transit/hops.hpp"

namespace gtp {

Vector<uint32_t> Timetable::entrances_of(uint32_t stop) const {
    Vector<uint32_t> numbers = {stop};
    for (const SideEntrance& side : items_with(side_entrances, stop, &SideEntrance::stop)) {
        append<uint32_t>(numbers, stops.size() + (&side - side_entrances.data()));
    }
    return numbers;
}

Selection select_entrances(const Network& streets, const Timetable& timetable) {
    auto places = filled<std::optional<Place>>(timetable.entrance_count());
    for (size_t number = 0; number < places.size(); ++number) {
        places[number] = timetable.entrance(number).place();
    }
    return select_places(streets, places, ConeKind::condensed);
}

const Selection& OpenTimetable::entrance_places() const {
    if (!entrance_places_.set) {
        entrance_places_ = select_entrances(network, timetable);
    }
    return entrance_places_;
}

const Vector<Vector<Link>>& OpenTimetable::hops(Direction way) const {
    if (hops_[way].empty()) {
        hops_[way] = find_hops(timetable, way);
    }
    return hops_[way];
}

Moment OpenTimetable::start_of(Day day) const { return clock->instant_of(day * one_day + one_day / 2) - one_day / 2; }

bool OpenTimetable::covers_some(Moment earliest, Moment latest) const {
    const Timetable::Facts& facts = timetable.facts;
    return clock->day_of(latest) >= facts.first_day &&
           (clock->day_of(earliest) <= facts.last_day ||
            earliest <= start_of(facts.last_day) + static_cast<Moment>(facts.end_of_service * one_second));
}

} // namespace gtp
