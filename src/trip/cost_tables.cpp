#include "trip/cost_tables.hpp"

namespace gtp {

MemberCosts::MemberCosts(const Problem& problem, uint32_t layer, Direction direction)
    : members_(problem.members), costs_(filled<double>(problem.layers[layer].size() * members_)),
      sums_(filled<double>(problem.layers[layer].size())) {
    Vector<Lanes> departures;
    Vector<Lanes> arrivals;
    for (size_t first = 0; first < members_; first += lane_count) {
        const size_t lanes = std::min(lane_count, members_ - first);
        reset_labels(departures, members_);
        reset_labels(arrivals, sums_.size());
        for (size_t lane = 0; lane < lanes; ++lane) {
            departures[first + lane][lane] = 0;
        }
        problem.costs.depart(direction == forward ? Costs::origins : Costs::destinations, departures, direction);
        problem.costs.arrive(layer, arrivals, {});
        for (size_t site = 0; site < sums_.size(); ++site) {
            check_interrupt();
            double sum = sums_[site];
            for (size_t lane = 0; lane < lanes; ++lane) {
                costs_[site * members_ + first + lane] = arrivals[site][lane];
                sum += arrivals[site][lane];
            }
            sums_[site] = sum;
        }
    }
}

CostTables::CostTables(const Problem& problem) : problem_(problem), member_costs_(problem.layers.size()) {}

const MemberCosts& CostTables::member_costs(uint32_t layer, Direction direction) {
    std::optional<MemberCosts>& costs = member_costs_[layer][direction];
    return costs ? *costs : costs.emplace(problem_, layer, direction);
}

std::span<const double> CostTables::legs(const Stop& stop, uint32_t layer, Direction direction) {
    const std::array<uint32_t, 4> key = {stop.layer, stop.site, layer, direction};
    if (const auto known = rows_.find(key); known != rows_.end()) {
        return known->second;
    }
    constexpr size_t bytes_beside_a_row = 128;
    if (row_bytes_ > std::min(size_t{16} << 20, memory_account.limit / 16)) {
        rows_.clear();
        row_bytes_ = 0;
    }

    reset_labels(departures_, problem_.layers[stop.layer].size());
    reset_labels(arrivals_, problem_.layers[layer].size());
    departures_[stop.site][0] = 0;
    problem_.costs.depart(stop.layer, departures_, direction);
    problem_.costs.arrive(layer, arrivals_, {});

    auto row = filled<double>(arrivals_.size());
    std::transform(arrivals_.begin(), arrivals_.end(), row.begin(), [](const Lanes& arrival) { return arrival[0]; });
    row_bytes_ += row.size() * sizeof(double) + bytes_beside_a_row;
    return rows_.emplace(key, std::move(row)).first->second;
}

Trip CostTables::trip(Vector<Stop> stops, Vector<double> legs) {
    const std::span<const double> to_first = outbound(stops.front().layer).of(stops.front().site);
    const std::span<const double> from_last = homebound(stops.back().layer).of(stops.back().site);
    return make_trip(std::move(stops), std::move(legs), to_first, from_last);
}

} // namespace gtp
