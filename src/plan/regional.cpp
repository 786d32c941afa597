#include "plan/regional.hpp"

#include "base/fingerprint.hpp"
#include "plan/region.hpp"

namespace gtp {
namespace {

struct Scales {
    double least = infinity;
    double most = 0;
};

// Metres a coordinate unit, in any direction, at the corners of a box.
Scales scales_at(const Placers& placers, const Box& box) {
    Scales scales;
    for (const Placer& placer : placers) {
        for (const Metric& metric :
             placer.finder().metrics_at(std::array{box.low, box.high, box.at(0, 1), box.at(1, 0), box.at(0.5, 0.5)})) {
            const double most = std::max(metric.x_scale, metric.y_scale) + std::abs(metric.shear);
            scales = {std::min(scales.least, metric.x_scale * metric.y_scale / most), std::max(scales.most, most)};
        }
    }
    return scales;
}

// How far, in coordinates, a POI's bounds can be from its place in the box. A large shape is placed from its inner
// point.
double snap_reach(const Placers& placers, const Box& box, const Survey& survey) {
    constexpr double caution = 1.5; // for the change of scale over that distance
    const Scales scales = scales_at(placers, box);
    const double reach =
        caution * (placers.front().max_snap() + caution * survey.largest_shape * scales.most) / scales.least;
    const bool holds =
        reach >= 0 && reach < infinity && scales_at(placers, box.widened(reach, reach)).least * caution >= scales.least;
    return holds ? reach : infinity;
}

// A box in the POIs' SRID around one in the network's, from points all over it. Empty if some have no coordinates
// there.
Box transformed(const Gis& gis, const Box& box, int32_t from_srid, int32_t to_srid) {
    constexpr int steps = 16;
    Vector<Point> points;
    for (int column = 0; column <= steps; ++column) {
        for (int row = 0; row <= steps; ++row) {
            points.push_back(box.at(1.0 * column / steps, 1.0 * row / steps));
        }
    }
    gis.transform(points, from_srid, to_srid);
    Box moved;
    std::ranges::for_each(points, [&](const Point& point) { moved.include(point); });
    return std::ranges::all_of(points, &Point::is_finite) ? moved.widened(moved.width() / steps, moved.height() / steps)
                                                          : Box();
}

// The boxes that the rows placed in `box` must meet. None if that cannot be said.
Vector<Box> boxes_to_read(const Setting& setting, const Box& box, double reach, const Survey& survey) {
    const Lines& lines = setting.placers.front().network().lines;
    const Gis& gis = setting.placers.front().gis();
    const bool differs = survey.srid != lines.srid && survey.srid != 0 && lines.srid != 0;
    // The survey's sizes are in the POIs' own units.
    if (!(reach < infinity) || (differs && survey.largest_shape > 0)) {
        return {};
    }
    const Box own =
        differs ? transformed(gis, box.widened(reach, reach), lines.srid, survey.srid) : box.widened(reach, reach);
    if (own.is_empty()) {
        return {};
    }
    // Web maps count on past the edge of the world, as longitudes may.
    constexpr double mercator_turn = 40075016.68557849;
    const Ground ground = differs ? gis.system_of(survey.srid).ground : lines.ground;
    const double turn = ground.is_globe()                             ? ground.full_turn()
                        : differs && survey.srid == web_mercator_srid ? mercator_turn
                                                                      : 0;
    const auto moved = [&](double dx) { return Box{{own.low.x + dx, own.low.y}, {own.high.x + dx, own.high.y}}; };
    return turn > 0 ? Vector<Box>{own, moved(-turn), moved(turn)} : Vector<Box>{own};
}

// Leaves a few hundred rows of each category, picked by their ids alone. Returns whether any had more.
bool thin_out(std::vector<Locations>& categories) {
    constexpr size_t enough = 250;
    bool had_more = false;
    for (Locations& category : categories) {
        if (const size_t one_in = category.rows.size() / enough; one_in > 1) {
            std::erase_if(category.rows, [&](const Location& row) { return mix(row.id) % one_in != 0; });
            had_more = true;
        }
    }
    return had_more;
}

// One that has no row in the box or outside it, or none.
uint32_t find_empty_category(const Setting& setting, const Attempt& attempt, const Survey& survey) {
    for (uint32_t layer = 0; layer < attempt.categories.size(); ++layer) {
        if (attempt.categories[layer]->locations.rows.empty() &&
            setting.pois.read_few(setting.request.categories[layer], 0, survey.srid)) {
            return layer;
        }
    }
    return none;
}

} // namespace

bool is_worth_a_region(const Request& request, const PoiSource& pois) {
    // About that of reading 20,000 rows. Fewer are read as quickly as a region is worked out.
    constexpr double least_cost = 500;
    const Options& options = request.options;
    // The least envy may lie anywhere, unless the trips that exist are limited.
    const bool has_limits = options.wish.efficient || !options.wish.max_costs.empty() ||
                            (options.question != Question::frontier && options.wish.max_envy > 0) ||
                            request.members.count() == 1;
    // A row with an id for its location may have any geometry.
    return options.method == Method::exact && options.question != Question::counts && has_limits &&
           options.max_snap < infinity && pois.has_only_geometry() &&
           pois.forecast(request.categories).cost >= least_cost;
}

std::unique_ptr<Attempt> solve_in_region(const Setting& setting) {
    constexpr int most_rounds = 10;
    const Request& request = setting.request;
    const std::optional<Region> region = Region::of(setting);
    if (!region) {
        return nullptr;
    }
    const auto is_small = [&](const Box& box) { return !box.is_empty() && 3 * box.area() <= region->extent().area(); };
    Box box = region->around_the_group().within(region->extent());
    const std::optional<Survey> survey = is_small(box) ? setting.pois.survey(request.categories) : std::nullopt;
    bool is_scouting = true;
    for (int round = 0; survey && round < most_rounds && is_small(box); ++round) {
        const Vector<Box> boxes = boxes_to_read(setting, box, snap_reach(setting.placers, box, *survey), *survey);
        if (boxes.empty()) {
            break;
        }
        std::vector<Locations> rows = setting.pois.read_within(request.categories, boxes, survey->srid);
        const bool is_sample = is_scouting && thin_out(rows);
        auto attempt = std::make_unique<Attempt>(
            setting, setting.place(std::move(rows), is_sample ? Keep::places : Keep::places_and_set));
        if (const uint32_t layer = round == 0 ? find_empty_category(setting, *attempt, *survey) : none; layer != none) {
            attempt->obstacle = {Obstacle::too_few_pois, layer};
            return attempt;
        }
        const double reach = setting.placers.size() > 1 ? snap_reach(setting.placers, region->extent(), *survey) : 0;
        const Box needed = region->where(limits_after(attempt->answer, request.options, setting.members.group), reach);
        if (!is_sample && box.holds(needed)) {
            // If there is no trip, only max_costs can have kept the region so small.
            attempt->obstacle = {Obstacle::over_max_costs};
            return attempt;
        }
        if (is_scouting = !is_small(needed); is_scouting && !(is_sample && round > 0)) {
            const double stride = std::max(box.width(), box.height()) / 3;
            box = box.widened(stride, stride).within(region->extent());
        } else if (is_scouting) {
            is_scouting = false; // the sample may be what lacks a feasible trip
        } else if (!needed.is_empty()) {
            box = needed;
        }
    }
    return nullptr;
}

} // namespace gtp
