#include "plan/region.hpp"

#include <utility>

namespace gtp {
namespace {

// How far toward one side the smallest cells that pass reach, found by quartering the cell that reaches furthest. The
// cells are always the same, so a stricter test never reaches further. Minus infinity if none passes.
template <class Passes, class Reach>
double furthest(const Box& extent, Passes passes, Reach reach) {
    constexpr int most_depth = 14;
    Vector<std::pair<Box, int>> cells;
    const auto comes_later = [&](const auto& a, const auto& b) {
        return std::pair(reach(a.first), a.second) < std::pair(reach(b.first), b.second);
    };
    for (cells.emplace_back(extent, 0); !cells.empty();) {
        check_interrupt();
        std::ranges::pop_heap(cells, comes_later);
        const auto [cell, depth] = cells.back();
        cells.pop_back();
        if (!passes(cell)) {
            continue;
        }
        if (depth == most_depth) {
            return reach(cell);
        }
        for (const auto& [x, y] : {Point{0, 0}, Point{0, 0.5}, Point{0.5, 0}, Point{0.5, 0.5}}) {
            cells.emplace_back(Box{cell.at(x, y), cell.at(x + 0.5, y + 0.5)}, depth + 1);
            std::ranges::push_heap(cells, comes_later);
        }
    }
    return -infinity;
}

} // namespace

// With enough feasible trips, only a better one matters. But unread POIs may show these to be wasteful, and the trips
// that beat them may be unfair, or fewer.
Record record_after(const Answer& answer, const Options& options) {
    const Wish& wish = options.wish;
    const bool trips_stay = !wish.efficient || (wish.count == 1 && wish.max_envy == infinity);
    const bool are_enough = answer.epsilon == 0 && answer.trips.size() == wish.count;
    return trips_stay && are_enough && options.question != Question::frontier
               ? Record{answer.trips.back().total, answer.trips.back().longest}
               : Record();
}

CostLimits limits_after(const Answer& answer, const Setting& setting) {
    const Options& options = setting.request.options;
    const Wish& wish = options.wish;
    const Group& group = setting.members.group;
    const size_t members = group.homes.size();
    CostLimits limits;
    std::ranges::transform(setting.request.members, std::back_inserter(limits.each), &Member::max_cost);
    // A trip that is dearer for everyone than a known one is not efficient, and beats nothing that this one does not.
    if (wish.efficient) {
        limits.someone = answer.trips.front().member_costs;
    }
    if (const Record worst = record_after(answer, options); worst.total < infinity) {
        if (wish.minimize == Minimize::total) {
            limits.total = worst.total;
            limits.envy = wish.max_envy + 4 * rounding * (worst.total + group.shares.largest_discount());
        }
        for (size_t member = 0; wish.minimize == Minimize::longest && member < members; ++member) {
            limits.each[member] =
                std::min(limits.each[member], group.shares.cost_at(member, worst.longest + rounding * worst.total));
        }
    }
    return limits;
}

std::optional<Region> Region::of(const Setting& setting) {
    Region region;
    for (const Placer& placer : setting.placers) {
        const Network& network = placer.network();
        if (network.cost_floor.empty() || network.road_index.items.empty() ||
            network.lines.srid != setting.placers.front().network().lines.srid) {
            return std::nullopt;
        }
        const CostFloor& floor = network.cost_floor.front(); // for a timetable, that of its streets
        region.floor_ = {std::min(region.floor_.x_cost, floor.x_cost), std::min(region.floor_.y_cost, floor.y_cost),
                         std::max(region.floor_.slack, floor.slack)};
        region.extent_.include(network.road_index.bounds().low);
        region.extent_.include(network.road_index.bounds().high);
    }
    const Group& group = setting.members.group;
    bool bounds_someone = false;
    for (size_t member = 0; member < group.homes.size(); ++member) {
        const auto lines = [&](Direction way) -> const Lines& {
            return setting.placers[group.homes[member][way].network].network().lines;
        };
        const std::optional<Point> origin = lines(forward).position(group.homes[member][forward].place);
        const std::optional<Point> destination = lines(backward).position(group.homes[member][backward].place);
        if (!origin || !destination) {
            return std::nullopt;
        }
        for (const Direction way : {forward, backward}) {
            region.rides_[way].push_back(group.timetable(member, way) != nullptr ? 1 : 0);
        }
        bounds_someone = bounds_someone || region.rides_[forward].back() == 0 ||
                         (group.shares.homeward && region.rides_[backward].back() == 0);
        region.origins_.push_back(*origin);
        region.costs_at_home_.push_back(group.cost_at_home(member, forward));
        if (group.shares.homeward) {
            region.destinations_.push_back(*destination);
            region.costs_at_home_.back() += group.cost_at_home(member, backward);
        }
    }
    region.shares_ = group.shares;
    region.stops_ = setting.request.stops.size();
    region.changes_network_ = setting.placers.size() > 1;
    return bounds_someone && region.floor_.x_cost > 0 && region.floor_.y_cost > 0 &&
                   std::isfinite(region.extent_.area())
               ? std::optional(region)
               : std::nullopt;
}

Box Region::around_the_group() const {
    Box box;
    for (const Vector<Point>& points : {origins_, destinations_}) {
        std::ranges::for_each(points, [&](const Point& point) { box.include(point); });
    }
    // The slack is the cost of a few edges, which gives some room to a group that lives in one house.
    const double room = floor_.straight_cost(box.width(), box.height()) / 8 + floor_.slack;
    return box.widened(room / floor_.x_cost, room / floor_.y_cost);
}

Box Region::where(const CostLimits& limits, double snap) const {
    const size_t legs = stops_ + (shares_.are_even() ? 1 : 2);
    // A POI's places on two networks can lie on opposite sides of it, at the first stop and at the last.
    const double slack =
        static_cast<double>(legs) * floor_.slack + (changes_network_ ? 4 * floor_.straight_cost(snap, snap) : 0);
    const size_t positions = shares_.are_even() ? 1 : stops_; // that differ in who is there
    const auto passes = [&](const Box& cell) {
        size_t position = 0;
        while (position < positions && !may_stop_in(cell, position, limits, slack)) {
            ++position;
        }
        return position < positions;
    };
    return {{-furthest(extent_, passes, [](const Box& cell) { return -cell.low.x; }),
             -furthest(extent_, passes, [](const Box& cell) { return -cell.low.y; })},
            {furthest(extent_, passes, [](const Box& cell) { return cell.high.x; }),
             furthest(extent_, passes, [](const Box& cell) { return cell.high.y; })}};
}

bool Region::may_stop_in(const Box& cell, size_t position, const CostLimits& limits, double slack) const {
    const auto cost_to = [&](const Point& point) {
        return floor_.straight_cost(std::max({0.0, cell.low.x - point.x, point.x - cell.high.x}),
                                    std::max({0.0, cell.low.y - point.y, point.y - cell.high.y}));
    };
    Vector<double> least(origins_.size());
    bool suits_someone = limits.someone.empty();
    for (size_t member = 0; member < least.size(); ++member) {
        const bool is_there = position >= shares_[member].first_stop && position <= shares_[member].last_stop;
        const double straight =
            (rides_[forward][member] != 0 ? 0 : cost_to(origins_[member])) +
            (destinations_.empty() || rides_[backward][member] != 0 ? 0 : cost_to(destinations_[member]));
        // Far more than any rounding, in this bound or in the comparisons of trips.
        least[member] =
            (is_there ? std::max(0.0, straight * (1 - 1e-6) - slack) : 0) + costs_at_home_[member] * (1 - 1e-6);
        if (!limits.each.empty() && least[member] > limits.each[member]) {
            return false;
        }
        suits_someone = suits_someone || least[member] <= limits.someone[member];
    }
    // In a fair trip even those who live near the cell bear nearly as much as the one who lives furthest from it.
    const double longest = shares_.longest(least);
    double total = 0;
    for (size_t member = 0; member < least.size(); ++member) {
        total += shares_[member].weight * std::max(least[member], shares_.cost_at(member, longest - limits.envy));
    }
    return suits_someone && total <= limits.total;
}

} // namespace gtp
