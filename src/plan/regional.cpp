#include "plan/regional.hpp"

#include "base/fingerprint.hpp"
#include "trip/cut_short.hpp"

namespace gtp {
namespace {

// Efforts, as in Forecast, beside that of the query itself. They were measured on new_york, where a unit is 70 ns.
constexpr double effort_to_test_row = 0.5; // against a box, once it has been read
constexpr double effort_to_take_row = 4;   // into a set that is kept
constexpr double effort_to_solve_row = 20; // in a new set, as a region's rows mostly are
constexpr double effort_of_layer = 15'000; // in a new set, however few its rows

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

// How far, in coordinates, a POI can be from its place in the box.
double snap_reach(const Placers& placers, const Box& box) {
    constexpr double caution = 1.5; // for the change of scale over that distance
    const Scales scales = scales_at(placers, box);
    const double reach = caution * placers.front().max_snap() / scales.least;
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
Vector<Box> boxes_to_read(const Setting& setting, const Box& box, int32_t srid) {
    const double reach = snap_reach(setting.placers, box);
    const Lines& lines = setting.placers.front().network().lines;
    const Gis& gis = setting.placers.front().gis();
    const bool differs = srid != lines.srid && srid != 0 && lines.srid != 0;
    if (!(reach < infinity)) {
        return {};
    }
    const Box own = differs ? transformed(gis, box.widened(reach, reach), lines.srid, srid) : box.widened(reach, reach);
    if (own.is_empty()) {
        return {};
    }
    // Web maps count on past the edge of the world, as longitudes may.
    constexpr double mercator_turn = 40075016.68557849;
    const Ground ground = differs ? gis.system_of(srid).ground : lines.ground;
    const double turn = ground.is_globe()                      ? ground.full_turn()
                        : differs && srid == web_mercator_srid ? mercator_turn
                                                               : 0;
    const auto moved = [&](double dx) { return Box{{own.low.x + dx, own.low.y}, {own.high.x + dx, own.high.y}}; };
    return turn > 0 ? Vector<Box>{own, moved(-turn), moved(turn)} : Vector<Box>{own};
}

// For a row that is a point in the SRID of the boxes, or has no geometry.
bool lies_in(std::span<const Box> boxes, const Gis& gis, const Locations& rows, size_t row) {
    const auto at = rows.rows[row].kind == Location::geometry ? gis.point_of(rows.shape_of(row)) : std::nullopt;
    return at && std::ranges::any_of(boxes, [&](const Box& box) {
               return !box.within({at->point, at->point}).is_empty();
           });
}

// Nothing if they are more than `most`.
std::optional<PoiRows> rows_in(std::span<const Box> boxes, const Gis& gis, const PoiRows& rows, double most) {
    PoiRows some(rows.size());
    for (size_t layer = 0; layer < rows.size(); ++layer) {
        for (size_t row = 0; row < rows[layer].rows.size() && most >= 0; ++row) {
            check_interrupt();
            if (lies_in(boxes, gis, rows[layer], row)) {
                some[layer].add(rows[layer], row);
                --most;
            }
        }
    }
    return most >= 0 ? std::optional(std::move(some)) : std::nullopt;
}

double count_rows(const PoiRows& rows) {
    double count = 0;
    std::ranges::for_each(rows, [&](const PoiList& layer) { count += static_cast<double>(layer.rows.size()); });
    return count;
}

// Of each layer, between `enough` rows and twice that, picked by their ids alone.
PoiRows sample_of(const PoiRows& rows, size_t enough) {
    PoiRows sample;
    for (const PoiList& layer : rows) {
        const size_t one_in = std::max<size_t>(layer.rows.size() / enough, 1);
        sample.push_back(layer.those_that([&](int64_t id) { return mix(id) % one_in == 0; }));
    }
    return sample;
}

double effort_of_layers(const Request& request) { return effort_of_layer * static_cast<double>(request.layers.size()); }

// For an attempt that may have missed its trips' rivals.
Attempt without_unproven_trips(Attempt attempt, const Wish& wish) {
    if (needs_proof_of_efficiency(wish)) {
        attempt.answer = {};
        attempt.venues.clear();
    }
    return attempt;
}

} // namespace

Attempt solve_restoring_layers(const Setting& setting, PoiRows rows, const PoiRows& whole, Record to_match) {
    for (size_t layer = 0; layer < rows.size(); ++layer) {
        if (rows[layer].rows.empty()) {
            rows[layer] = whole[layer];
        }
    }
    for (;;) {
        // Only placing tells whether the rows that a layer has left are of any use.
        Attempt attempt = make_attempt(setting, rows, Coverage::some_rows, to_match);
        bool is_restored = false;
        for (size_t layer = 0; layer < rows.size(); ++layer) {
            if (attempt.site_counts[layer] == 0 && rows[layer].rows.size() < whole[layer].rows.size()) {
                rows[layer] = whole[layer];
                is_restored = true;
            }
        }
        if (!is_restored) {
            return attempt;
        }
    }
}

RegionReader::RegionReader(const Forecast& whole, size_t layers)
    : rows_forecast_(whole.rows), whole_effort_(whole.effort + effort_to_take_row * whole.rows),
      scouting_left_(whole_effort_ / 2), whole_(layers), tried_whole_(layers) {}

std::optional<RegionReader> RegionReader::if_worthwhile(const Request& request, const PoiSource& pois, Trace& trace) {
    const Options& options = request.options;
    // The least envy may lie anywhere, unless the trips that exist are limited.
    const bool has_limits = options.wish.efficient || !request.wish().max_costs.empty() ||
                            (options.question != Question::frontier && options.wish.max_envy > 0) ||
                            request.members.size() == 1;
    // A row with an id for its location may have any geometry, and one that gives costs any costs.
    trace.why_all_rows = options.method != Method::exact || options.question == Question::counts || !has_limits
                             ? "the best trip for these options may lie anywhere"
                         : options.max_snap == infinity ? "max_snap lets a POI lie anywhere"
                         : !pois.has_only_geometry()    ? "the pois query has a column node or edge_id"
                         : pois.gives_costs()           ? "the pois query has a column costs_to or costs_from"
                                                        : nullptr;
    if (trace.why_all_rows != nullptr) {
        return std::nullopt;
    }
    const RegionReader reader(pois.forecast(request.layers), request.layers.size());
    trace.why_all_rows = "the server expects so few rows that a region would save nothing";
    return reader.scouting_left_ > effort_of_layers(request) ? std::optional(reader) : std::nullopt;
}

std::optional<Attempt> RegionReader::solve(const Setting& setting, std::span<const int64_t> lost, Attempt& scouted) {
    lost_ = lost;
    needed_ = {};
    next_box_ = {};
    scouting_left_ = whole_effort_ / 2;
    drop_lost();
    const std::optional<Region> region = Region::of(setting);
    if (region && !survey_) {
        survey_ = setting.pois.survey(setting.request.layers, scouting_left_ / 2);
    }
    setting.trace.why_all_rows =
        !region    ? "the networks' lines give no bound on costs, the networks differ in SRID, or all members ride"
        : !survey_ ? "no spatial index serves the pois query, or its geometries are not known to be points of one SRID"
                   : "no region was found that an index can read with less effort than all rows";
    if (!region || !survey_) {
        return std::nullopt;
    }
    scouting_left_ -= survey_->effort;
    next_box_ = region->around_the_group().within(region->extent());
    next_sample_ = 250;
    return scout_on(setting, *region, scouted);
}

// If a round finds no trip that bounds a small region, the next has twice the width and four times the sample.
std::optional<Attempt> RegionReader::scout_on(const Setting& setting, const Region& region, Attempt& scouted) {
    const Wish& wish = setting.request.options.wish;
    const double snap = setting.placers.size() > 1 ? snap_reach(setting.placers, region.extent()) : 0;
    for (Box& box = next_box_; !box.holds(region.extent()); next_sample_ *= 4) {
        if (!read(setting, box, all_ != nullptr ? effort_to_test_row : effort_to_take_row, scouting_left_)) {
            break;
        }
        if (all_ == nullptr) {
            read_missing_layers(setting);
        }
        const PoiRows sample = sample_of(rows_, next_sample_);
        if ((scouting_left_ -= effort_to_solve_row * count_rows(sample)) < 0) {
            break;
        }
        Attempt scout = solve_on(setting, sample, {});
        if (scout.is_cut_short) {
            return without_unproven_trips(std::move(scout), wish);
        }
        if (!scout.answer.trips.empty()) {
            needed_ = region.where(limits_after(scout.answer, setting), snap);
            record_ = record_after(scout.answer, setting.request.options);
            if (box_.holds(needed_) && count_rows(sample) == count_rows(rows_)) {
                return scout;
            }
            keep_better(without_unproven_trips(std::move(scout), wish), wish, scouted);
            if (box_.holds(needed_)) {
                narrow(setting, rows_, infinity);
            }
            if (double most = whole_effort_;
                !needed_.holds(region.extent()) && read(setting, needed_, effort_to_solve_row, most)) {
                return solve_on_region(setting);
            }
        }
        const double stride = std::max(box.width(), box.height()) / 2;
        box = stride > 0 ? box.widened(stride, stride).within(region.extent()) : region.extent();
    }
    return std::nullopt;
}

std::optional<Attempt> RegionReader::solve_among(const Setting& setting, const PoiRows& all, Attempt& scouted) {
    const double unforeseen = count_rows(all) - rows_forecast_;
    if (unforeseen <= 0 || next_box_.is_empty()) {
        return std::nullopt;
    }
    // The effort of taking all rows, and the half that scouting would have had for those which were not forecast.
    whole_effort_ = effort_to_take_row * count_rows(all);
    const double half = effort_to_take_row * unforeseen / 2;
    if (!needed_.is_empty() &&
        narrow(setting, all, (whole_effort_ + half - effort_of_layers(setting.request)) / effort_to_solve_row)) {
        return solve_on_region(setting);
    }
    scouting_left_ = std::max(scouting_left_, 0.0) + half;
    all_ = &all;
    return scout_on(setting, Region::of(setting).value(), scouted);
}

Attempt RegionReader::solve_on_region(const Setting& setting) const {
    Attempt attempt = solve_on(setting, rows_, record_);
    if (attempt.is_cut_short && !attempt.answer.trips.empty()) {
        // The rivals of a trip that is not yet the best may lie outside.
        const Options& options = setting.request.options;
        const Region region = Region::of(setting).value();
        const double snap = setting.placers.size() > 1 ? snap_reach(setting.placers, region.extent()) : 0;
        if (!box_.holds(region.where(limits_after(attempt.answer, setting), snap))) {
            return without_unproven_trips(std::move(attempt), options.wish);
        }
    }
    return attempt;
}

// Makes `rows_` just those of `rows` that the region needs. False if they are more than `most`, or cannot be told.
bool RegionReader::narrow(const Setting& setting, const PoiRows& rows, double most) {
    const Vector<Box> boxes = boxes_to_read(setting, needed_, survey_.value().srid);
    std::optional<PoiRows> some =
        boxes.empty() ? std::nullopt : rows_in(boxes, setting.placers.front().gis(), rows, most);
    if (!some) {
        return false;
    }
    rows_ = std::move(*some);
    box_ = needed_;
    drop_lost();
    return true;
}

void RegionReader::drop_lost() {
    for (size_t layer = 0; layer < rows_.size() && !lost_.empty(); ++layer) {
        rows_[layer] = rows_[layer].without(lost_);
    }
}

// Reads whole those layers that `rows_` has nothing of, if they are few and scouting can afford it.
void RegionReader::read_missing_layers(const Setting& setting) {
    constexpr double few = 500;
    for (size_t layer = 0; layer < rows_.size(); ++layer) {
        if (!rows_[layer].rows.empty() || scouting_left_ < effort_of_layer ||
            std::exchange(tried_whole_[layer], 1) != 0) {
            continue;
        }
        const PoiFilters alone = {setting.request.layers[layer]};
        const Forecast expected = setting.pois.forecast(alone);
        const double most = std::min(few, (scouting_left_ - expected.effort) / effort_to_solve_row);
        if (expected.rows <= most) {
            std::optional<PoiRows> rows = setting.pois.read_within(alone, {}, 0, most);
            scouting_left_ -= expected.effort + effort_to_solve_row * (rows ? count_rows(*rows) : most);
            whole_[layer] = rows ? std::move(rows->front()) : PoiList();
        }
    }
}

// The layers that were read whole take the place of those in `rows`.
Attempt RegionReader::solve_on(const Setting& setting, PoiRows rows, Record to_match) const {
    for (size_t layer = 0; layer < rows.size(); ++layer) {
        if (!whole_[layer].rows.empty()) {
            rows[layer] = whole_[layer].without(lost_);
        }
    }
    return solve_restoring_layers(setting, std::move(rows), whole_, to_match);
}

// Makes `rows_` cover the box, and takes that off the effort left. False if that is not enough, or no index serves.
bool RegionReader::read(const Setting& setting, const Box& box, double effort_per_row, double& effort_left) {
    const PoiFilters& layers = setting.request.layers;
    if ((effort_left -= effort_of_layers(setting.request)) < 0) {
        return false;
    }
    if (!box_.holds(box)) {
        const int32_t srid = survey_.value().srid;
        const Vector<Box> boxes = boxes_to_read(setting, box, srid);
        const auto expected = boxes.empty()     ? std::nullopt
                              : all_ != nullptr ? std::optional(Forecast{0, effort_to_test_row * count_rows(*all_)})
                                                : setting.pois.forecast_within(layers, boxes, srid);
        if (!expected || expected->effort + effort_per_row * expected->rows > effort_left) {
            return false;
        }
        effort_left -= expected->effort;
        const double most = effort_left / effort_per_row;
        std::optional<PoiRows> rows = all_ != nullptr ? rows_in(boxes, setting.placers.front().gis(), *all_, most)
                                                      : setting.pois.read_within(layers, boxes, srid, most);
        if (!rows) {
            scouting_left_ = 0; // the server's statistics are wrong, so no forecast can be trusted
            return false;
        }
        rows_ = std::move(*rows);
        box_ = box;
        drop_lost();
    }
    return (effort_left -= effort_per_row * count_rows(rows_)) >= 0;
}

} // namespace gtp
