#include "pg/request/network_defaults.hpp"

#include "hours/calendar.hpp"
#include "pg/request/time_reader.hpp"

namespace gtp {

Defaults read_defaults(Datum jsonb) {
    constexpr size_t most_holidays = 10'000;
    const RequestValue given = RequestValue::whole(jsonb, "defaults");
    Defaults defaults;
    if (given.json().kind() == Json::null) {
        return defaults;
    }
    given.allow_keys({"step_cost", "holidays", "timezone", "overhead", "fetch", "estimate"});
    defaults.values = {given.cost_or("step_cost", NAN), given.cost_or("overhead", 0), given.flag_or("fetch", false),
                       given.flag_or("estimate", false)};
    std::optional<ZoneClock> zone;
    if (const auto name = given.find("timezone")) {
        const std::string spelt = zone.emplace(TimeReader::zone(*name)).name();
        defaults.timezone = Vector<char>(spelt.begin(), spelt.end());
    }
    if (const auto holidays = given.find("holidays")) {
        defaults.holidays = TimeReader(zone ? &*zone : nullptr).days(holidays->short_list(most_holidays));
    }
    return defaults;
}

Datum write_defaults(const Defaults& defaults) {
    const auto& [step_cost, overhead, fetch, estimate] = defaults.values;
    JsonObject object;
    if (!std::isnan(step_cost)) {
        object.add("step_cost", step_cost);
    }
    if (!defaults.holidays.empty()) {
        JsonList days;
        for (const Day day : defaults.holidays) {
            check_interrupt();
            days.add(hours::spell(day));
        }
        object.add("holidays", days);
    }
    if (!defaults.timezone.empty()) {
        object.add("timezone", std::string(defaults.timezone.begin(), defaults.timezone.end()));
    }
    if (overhead > 0) {
        object.add("overhead", overhead);
    }
    if (fetch != 0) {
        object.add("fetch", JsonText{"true"});
    }
    if (estimate != 0) {
        object.add("estimate", JsonText{"true"});
    }
    return object.datum();
}

} // namespace gtp
