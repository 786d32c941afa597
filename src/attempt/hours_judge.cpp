#include "attempt/hours_judge.hpp"

namespace gtp {

HoursJudge::Judged HoursJudge::judge(const Openings& openings, const Visits& visits) {
    const auto& [begins, ends] = visits.range;
    const Openness throughout = openings.during({begins.earliest, ends.latest}).openness;
    if (openings.say_nothing() || visits.is_fixed) {
        return {throughout};
    }
    if (throughout == Openness::closed && !openings.may_serve(visits.range, visits.stay)) {
        return {Openness::closed};
    }
    return {Openness::open, {&openings, throughout != Openness::open}};
}

bool HoursJudge::admit(std::string_view text, const Visits& visits, Traits& traits) {
    const uint32_t number = texts_.number(text);
    auto of_visits = std::ranges::find_if(judged_, [&](const auto& each) { return each.first == visits; });
    if (of_visits == judged_.end()) {
        of_visits = judged_.insert(of_visits, {visits, {}});
    }
    of_visits->second.resize(texts_.size());
    std::optional<Judged>& known = of_visits->second[number];
    if (!known) {
        known = judge(openings_.try_emplace(number, std::string(text), rules_, epoch_).first->second, visits);
    }
    const auto [openness, hours] = known.value();
    traits.hours = hours;
    traits.is_surely_open = openness == Openness::open;
    traits.penalty += openness == Openness::unknown ? rules_.penalty_if_unknown : 0;
    return openness != Openness::closed;
}

} // namespace gtp
