#include "town.hpp"

#include <utility>

namespace gtp::test {
namespace {

std::string messages;

void add_point(int64_t id, const Point& point, Locations& locations) {
    const Vector<std::byte> wkb = write_wkb({&point, 1}, 0);
    locations.rows.push_back(
        {id, 0, 0, locations.shapes.add({reinterpret_cast<const char*>(wkb.data()), wkb.size()}), Location::geometry});
}

} // namespace

Locations at_points(std::span<const Point> points) {
    Locations locations;
    for (const Point& point : points) {
        add_point(std::ssize(locations.rows) + 1, point, locations);
    }
    return locations;
}

Streets::Streets(std::span<const Street> streets, Ground ground) {
    Vector<EdgeRow> rows;
    DrawnLines lines;
    lines.ground = ground;
    for (const Street& street : streets) {
        rows.push_back(street.row);
        lines.points.insert(lines.points.end(), street.line.begin(), street.line.end());
        lines.first_point.push_back(lines.points.size());
    }
    network_->network = build_network(rows, true, lines);
    network_->network.hierarchy = contract(network_->network.hierarchy);
}

std::vector<Street> grid(int side) {
    std::vector<Street> streets;
    const auto corner = [side](int vertex) {
        const std::div_t place = std::div(vertex, side);
        return Point{10.0 * place.rem, 10.0 * place.quot};
    };
    for (int vertex = 0; vertex < side * side; ++vertex) {
        for (const int next : {vertex % side + 1 < side ? vertex + 1 : side * side, vertex + side}) {
            if (next < side * side) {
                streets.push_back({{std::ssize(streets), vertex, next, 10, 10}, {corner(vertex), corner(next)}});
            }
        }
    }
    return streets;
}

void Pois::add(const Poi& poi, Locations& locations) const {
    ++rows_read;
    add_point(poi.id, poi.at, locations);
}

std::vector<Locations> Pois::read(const std::vector<std::string>& categories) const {
    std::vector<Locations> found(categories.size());
    for (const Poi& poi : rows) {
        if (const auto category = std::ranges::find(categories, poi.category); category != categories.end()) {
            add(poi, found[category - categories.begin()]);
        }
    }
    return found;
}

Locations Pois::read_nearest(const std::string& category, std::span<const Point> points, int32_t /*points_srid*/,
                             size_t count) const {
    std::vector<Poi> near = rows;
    std::erase_if(near, [&](const Poi& poi) { return poi.category != category; });
    Locations found;
    for (const Point& point : points) {
        const auto gap = [&](const Poi& poi) { return std::hypot(poi.at.x - point.x, poi.at.y - point.y); };
        std::sort(near.begin(), near.end(), [&](const Poi& a, const Poi& b) { return gap(a) < gap(b); });
        for (size_t index = 0; index < std::min(count, near.size()); ++index) {
            add(near[index], found);
        }
    }
    return found;
}

Request request_for(std::initializer_list<const char*> stops, const Vector<Point>& homes, double max_envy) {
    Request request;
    for (const char* const category : stops) {
        request.add_stop(category);
    }
    request.members.origins = at_points(homes);
    request.options.wish.max_envy = max_envy;
    request.options.max_snap = 5;
    return request;
}

Outcome plan(const Request& request, const NetworkSource& network, const PoiSource& pois) {
    messages.clear();
    host.report = [](Severity, const Message& message) { messages += message.text; };
    check_request(request);
    const PlainGis gis;
    const Answer answer = Planner(request, {&network}, pois, gis).answer();
    Outcome outcome = {{}, {}, answer.epsilon, messages};
    for (const Trip& trip : answer.trips) {
        for (const Stop& stop : trip.stops) {
            outcome.pois.push_back(stop.poi);
        }
        outcome.costs.insert(outcome.costs.end(), trip.member_costs.begin(), trip.member_costs.end());
    }
    return outcome;
}

} // namespace gtp::test
