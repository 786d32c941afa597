#include "plan/shortlist.hpp"

#include <set>

#include "plan/probe_points.hpp"
#include "solve/exact.hpp"
#include "solve/obstacle.hpp"

namespace gtp {
namespace {

constexpr int most_rounds = 4;

class Shortlist {
public:
    Shortlist(const Request& request, const PoiSource& query, const Placers& placers)
        : request_(request), query_(query), placers_(placers), poi_srid_(query.find_srid(request.categories)),
          lists_(request.categories.size()), categories_(request.categories.size()) {}

    // Returns whether it found a POI that it did not have.
    bool probe(uint32_t layer, Vector<Point> points) {
        List& list = lists_[layer];
        std::erase_if(points, [&](const Point& point) { return !list.probed.emplace(point.x, point.y).second; });
        if (points.empty()) {
            return false;
        }
        if (const int32_t srid = placers_.front().network().lines.srid; srid != 0 && poi_srid_ != 0) {
            placers_.front().gis().transform(points, srid, poi_srid_);
            std::erase_if(points, [](const Point& point) { return !point.is_finite(); });
        }
        const Locations found =
            query_.read_nearest(request_.categories[layer], points, poi_srid_, request_.options.candidates);
        const size_t known = list.locations.rows.size();
        for (size_t index = 0; index < found.rows.size(); ++index) {
            const Location& row = found.rows[index];
            check_interrupt();
            const size_t shape_hash = std::hash<std::string_view>()(found.shapes.bytes(row.shape));
            if (list.seen.emplace(row.id, row.kind, row.reference, row.fraction, shape_hash).second) {
                list.locations.add(found, index);
            }
        }
        return list.locations.rows.size() > known;
    }

    const PlacedCategories& placed() {
        for (uint32_t layer = 0; layer < lists_.size(); ++layer) {
            const Locations& locations = lists_[layer].locations;
            if (!categories_[layer] || categories_[layer]->locations.rows.size() < locations.rows.size()) {
                categories_[layer] =
                    std::make_shared<PlacedCategory>(placers_, request_.needs_of(layer), locations, Keep::no);
            }
        }
        return categories_;
    }

private:
    template <class Key>
    using Set = std::set<Key, std::less<>, Counted<Key>>;

    struct List {
        Locations locations;
        Set<std::pair<double, double>> probed;
        Set<std::tuple<int64_t, Location::Kind, int64_t, double, size_t>> seen;
    };

    const Request& request_;
    const PoiSource& query_;
    const Placers& placers_;
    int32_t poi_srid_;
    std::vector<List> lists_;
    PlacedCategories categories_;
};

} // namespace

PlacedCategories find_shortlist(const Request& request, const PoiSource& query, const Placers& placers,
                                const Group& group) {
    const Options& options = request.options;
    Shortlist shortlist(request, query, placers);
    const auto probe_all = [&](const Vector<Point>& points) {
        bool found_more = false;
        for (uint32_t layer = 0; layer < request.categories.size(); ++layer) {
            found_more = shortlist.probe(layer, points) || found_more;
        }
        return found_more;
    };

    // A middle stop has no part in envy, so it need only lie near the way between the other two.
    const Vector<Point> wide = wide_probe_points(placers, group);
    for (uint32_t layer = 0; layer < request.categories.size(); ++layer) {
        if (!options.ordered || layer == request.stops.front() || layer == request.stops.back()) {
            shortlist.probe(layer, wide);
        }
    }
    probe_all(ideal_probe_points(placers, group, request.stops.size(), options.wish));

    Wish one_trip = options.wish;
    one_trip.count = 1;
    for (int round = 0; round < most_rounds; ++round) {
        NetworkCosts costs(networks_of(placers), group, layers_of(shortlist.placed()));
        const Problem problem = costs.problem(request.stops, options.ordered);
        const Answer answer = find_short_layer(problem) == none ? plan_exact(problem, one_trip) : Answer{};
        if (answer.trips.empty()) {
            return {};
        }
        if (!probe_all(probe_points_along(placers, layers_of(shortlist.placed()), answer.trips))) {
            break;
        }
    }
    return shortlist.placed();
}

} // namespace gtp
