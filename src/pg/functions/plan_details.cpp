#include "pg/functions/plan_details.hpp"

#include "hours/calendar.hpp"
#include "pg/input/census.hpp"
#include "pg/server/encoding.hpp"

namespace gtp {
namespace {

JsonList list_counts(const Census& census, size_t placed) {
    JsonList counts;
    for (const Census::Count& count : census.counts) {
        JsonObject one;
        one.add("after", count.after).add("rows", count.rows);
        counts.add(count.tag ? one.add("tag", *count.tag) : one);
    }
    return counts.add(JsonObject().add("after", "placing").add("rows", placed));
}

std::string name_missing_ids(const PoiFilter& filter) {
    constexpr size_t most_named = 5;
    std::string text =
        concat(": the pois query has no row ", filter.categories.empty() ? "" : "of that category ", "with id ");
    for (size_t index = 0; index < std::min(most_named, filter.ids.size()); ++index) {
        text += concat(index == 0 ? "" : " or ", filter.ids[index]);
    }
    return filter.ids.size() > most_named ? concat(text, ", nor with the other ids") : text;
}

JsonObject describe(const JourneyPart& part, const Timetable& timetable) {
    const auto text = [&](uint32_t number) {
        const std::optional<std::string_view> stored = timetable.text(number);
        return stored ? to_json(from_utf8(*stored)) : JsonText{"null"};
    };
    JsonObject step;
    if (part.trip == none) {
        return step.add("mode", "walk");
    }
    const Timetable::Trip& trip = timetable.trips[part.trip];
    const Timetable::Stop& from = timetable.stops[part.from];
    const Timetable::Stop& to = timetable.stops[part.to];
    step.add("mode", "ride")
        .add("line", text(trip.line))
        .add("headsign", text(timetable.headsign(part.trip, part.first_call)));
    step.add("trip_id", text(trip.id)).add("from", text(from.name)).add("to", text(to.name));
    if (const double headway = timetable.headway(part.trip); headway > 0) {
        step.add("every", headway);
    }
    if (part.is_on_request) {
        step.add("on_request", JsonText{"true"});
    }
    if (part.stays_on) {
        step.add("stays_on", JsonText{"true"});
    }
    return step.add("from_stop_id", text(from.id)).add("to_stop_id", text(to.id));
}

JsonList list_steps(const Item& item, const Clock& clock) {
    JsonList steps;
    for (size_t index = 0; index < item.journey.parts.size(); ++index) {
        check_interrupt();
        steps.add(describe(item.journey.parts[index], *item.journey.timetable)
                      .add("starts", spell_time(clock.local(item.part_times[index].starts)))
                      .add("ends", spell_time(clock.local(item.part_times[index].ends))));
    }
    return steps;
}

} // namespace

JsonObject details_of(const Item& item, const Clock& clock) {
    JsonObject details;
    if (item.kind == Item::stop && item.starts) {
        details.add("open", item.is_surely_open ? JsonText{"true"} : JsonText{"null"});
    }
    if (item.member != none) {
        details.add("off_road", item.off_road);
    }
    if (item.lacks_route) {
        details.add("route_left_out", JsonText{"true"});
    }
    if (!item.journey.parts.empty()) {
        details.add("steps", list_steps(item, clock));
    }
    return details;
}

JsonObject details_of(const NoTrip& why, const Attempt& attempt, EveningCall& call) {
    JsonObject details;
    std::string message = why.message.text;
    std::string hint = why.message.hint;
    if (const Obstacle& obstacle = attempt.obstacle; obstacle.is_shortage()) {
        const Trace::Timed timed(call.planner().trace(), Trace::explaining);
        const PoiFilter& filter = call.request().layers[obstacle.layer];
        const Census census = take_census(call.pois(), filter);
        message += filter.ids.empty() || census.counts.front().rows > 0 ? "" : name_missing_ids(filter);
        details.add("counts", list_counts(census, attempt.site_counts[obstacle.layer]));
        hint = hint.empty() ? census.hint : hint;
    }
    if (const Obstacle& obstacle = attempt.obstacle; obstacle.kind == Obstacle::outside_timetable) {
        details.add("first_day", hours::spell(obstacle.days[0])).add("last_day", hours::spell(obstacle.days[1]));
    }
    if (const std::optional<double> seconds = attempt.obstacle.missed_by) {
        details.add("missed_by", *seconds);
    }
    if (const std::optional<double> leaves = attempt.obstacle.last_ride) {
        const Epoch& epoch = call.request().epoch;
        details.add("last_ride", spell_time(epoch.clock->local(epoch.at(*leaves))));
    }
    details.add("reason", why.reason).add("message", message);
    return hint.empty() ? details : details.add("hint", hint);
}

void add_notes(const Notes& notes, JsonObject& details) {
    JsonList list;
    for (const Note& note : notes) {
        list.add(JsonObject().add("code", note.code).add("message", note.message));
    }
    if (!notes.empty()) {
        details.add("notes", list);
    }
}

void add_explanation(const Attempt& attempt, EveningCall& call, JsonObject& details) {
    const Trace& trace = call.planner().trace();
    JsonList candidates;
    for (size_t stop = 0; stop < call.request().stops.size() && !attempt.site_counts.empty(); ++stop) {
        candidates.add(attempt.site_counts[call.request().stops[stop].layer]);
    }
    JsonObject milliseconds;
    for (size_t phase = 0; phase < Trace::phase_names.size(); ++phase) {
        milliseconds.add(Trace::phase_names[phase],
                         std::round(1000 * trace.milliseconds(static_cast<Trace::Phase>(phase))) / 1000);
    }
    JsonObject explain;
    explain.add("read", trace.read_all_rows ? "all rows" : "a region");
    explain.add("why", trace.read_all_rows    ? trace.why_all_rows
                       : attempt.is_cut_short ? "the time ran out before more was needed"
                                              : "no better trip can stop outside it");
    if (trace.placed_only_a_region) {
        explain.add("placed", "a region");
    }
    if (trace.read_all_rows_for_alternatives && !trace.read_all_rows) {
        explain.add("read_for_alternatives", "all rows");
    }
    explain.add("rows_read", call.pois().rows_read()).add("candidates", candidates).add("assumed", call.assumed());
    details.add("explain", explain.add("milliseconds", milliseconds));
}

} // namespace gtp
