#include "hours/opening_hours.hpp"

#include <algorithm>

#include "base/interrupt.hpp"
#include "hours/open_times.hpp"
#include "hours/read_hours.hpp"

namespace gtp {
namespace {

constexpr Moment microseconds_per_minute = 60'000'000;

// Forty years. Only so much of a span is searched for a closed moment, unless every week is alike.
constexpr Day most_days = 14'610;

struct DayAndMinute {
    Day day;
    int minute;
};

DayAndMinute split(Moment moment) {
    const int64_t minutes = hours::floor_divide(moment, microseconds_per_minute);
    const int64_t day = hours::floor_divide<int64_t>(minutes, hours::minutes_per_day);
    return {static_cast<Day>(day), static_cast<int>(minutes - day * hours::minutes_per_day)};
}

// Such a place has not said whether it opens on a holiday, and many do not.
bool ignores_holidays(std::span<const hours::Rule> rules) {
    const hours::Rule& first = rules.front();
    const bool is_always = rules.size() == 1 && first.days.is_empty() && first.times.same_day.sure.all();
    return !is_always &&
           std::ranges::all_of(rules, [](const hours::Rule& rule) { return rule.days.holiday_offsets.empty(); });
}

// The end of the last stretch of `bad` minutes that some wanted one lies in.
Moment end_of_stretch(Day day, const hours::Minutes& bad, int last_wanted) {
    int minute = last_wanted;
    while (!bad[minute]) {
        --minute;
    }
    while (minute < hours::minutes_per_day && bad[minute]) {
        ++minute;
    }
    // The last day's midnight is beyond any Moment.
    constexpr Moment last_minute = INT64_MAX / microseconds_per_minute;
    return std::min(Moment{day} * hours::minutes_per_day + minute, last_minute) * microseconds_per_minute;
}

} // namespace

bool Holidays::lists(Day day) const { return std::ranges::binary_search(days, day); }

bool Holidays::covers(Day day) const {
    if (cover == all_years) {
        return true;
    }
    const int year = hours::date_of(day).year;
    const auto next = std::ranges::lower_bound(days, hours::first_of_month(year, 1));
    return next != days.end() && *next < hours::first_of_month(year + 1, 1);
}

OpeningHours::OpeningHours(std::string_view text, const Holidays& holidays)
    : rules_(hours::read_rules(text)), holidays_(holidays),
      repeats_weekly_(
          std::ranges::all_of(rules_, [&](const hours::Rule& rule) { return rule.days.repeats_weekly(holidays); })),
      is_doubted_on_holidays_(holidays.cast_doubt && !rules_.empty() && ignores_holidays(rules_)) {}

const hours::Times& OpeningHours::times_on(Day day) const {
    auto& [known, times] = known_days_[day & 1];
    if (known != day) {
        times = hours::open_times(rules_, day, holidays_);
        if (is_doubted_on_holidays_ && holidays_.lists(day)) {
            times.sure.reset();
        }
        known = day;
    }
    return times;
}

OpeningHours::Verdict OpeningHours::during(Moment starts, Moment ends) const {
    // The server's infinities fall on no weekday.
    if (rules_.empty() || starts == INT64_MAX || ends == INT64_MIN) {
        return {Openness::unknown, starts};
    }
    const DayAndMinute first = split(starts);
    const DayAndMinute last = split(ends > starts ? ends - 1 : starts);
    const Day last_searched = std::min(last.day, first.day + (repeats_weekly_ ? hours::days_per_week : most_days));
    const auto holiday = std::ranges::upper_bound(holidays_.days, last_searched);
    const bool is_rest_known =
        last_searched == last.day ||
        (repeats_weekly_ && !(is_doubted_on_holidays_ && holiday != holidays_.days.end() && *holiday <= last.day));

    Verdict verdict = {is_rest_known ? Openness::open : Openness::unknown, starts};
    for (Day day = first.day; day <= last_searched; ++day) {
        check_interrupt();
        const int last_minute = day == last.day ? last.minute : hours::minutes_per_day - 1;
        const hours::Minutes wanted = hours::minutes_between(day == first.day ? first.minute : 0, last_minute + 1);
        const hours::Times& open = times_on(day);
        if ((wanted & ~open.possible).any()) {
            return {Openness::closed, end_of_stretch(day, ~open.possible, last_minute)};
        }
        if ((wanted & ~open.sure).any()) {
            verdict = {Openness::unknown, end_of_stretch(day, ~open.sure, last_minute)};
        }
    }
    return verdict;
}

bool OpeningHours::may_ever_open(bool unknown_will_do) const {
    bool may = !repeats_weekly_;
    for (Day day = 0; day < hours::days_per_week && !may; ++day) {
        const hours::Times times = hours::open_times(rules_, day, holidays_);
        may = (unknown_will_do ? times.possible : times.sure).any();
    }
    return may;
}

Openness openness(std::string_view hours, Moment starts, Moment ends, const Holidays& holidays) {
    return OpeningHours(hours, holidays).during(starts, ends).openness;
}

} // namespace gtp
