// Stand-ins for the server, so that the planner runs on rows made in a test.
#pragma once

#include "geo/wkb.hpp"
#include "plan/planner.hpp"

namespace gtp::test {

// Shapes are WKB, and all SRIDs are one.
class PlainGis final : public Gis {
public:
    Figure figure_of(std::string_view shape) const override { return read_figure(std::as_bytes(std::span(shape))); }
    void transform(std::span<Point> /*points*/, int32_t /*from_srid*/, int32_t /*to_srid*/) const override {}

private:
    ReferenceSystem look_up(int32_t /*srid*/) const override { return {}; }
};

Locations at_points(std::span<const Point> points);

struct Street {
    EdgeRow row;
    Vector<Point> line;
};

class Streets final : public NetworkSource {
public:
    explicit Streets(std::span<const Street> streets, Ground ground = {});

    std::shared_ptr<const OpenNetwork> open(const Workload& /*workload*/) const override { return network_; }

private:
    std::shared_ptr<OpenNetwork> network_ = std::make_shared<OpenNetwork>();
};

// Corners 10 apart, joined by two-way streets that cost 10.
std::vector<Street> grid(int side);

class Pois final : public PoiSource {
public:
    struct Poi {
        int64_t id;
        std::string category;
        Point at;
    };

    explicit Pois(std::vector<Poi> all) : rows(std::move(all)) {}

    std::vector<Locations> read(const std::vector<std::string>& categories) const override;
    bool has_geometry() const override { return true; }
    bool has_only_geometry() const override { return true; }
    int32_t find_srid(const std::vector<std::string>& /*categories*/) const override { return 0; }
    Locations read_nearest(const std::string& category, std::span<const Point> points, int32_t points_srid,
                           size_t count) const override;
    std::optional<std::string> find_similar(const std::string& /*category*/) const override { return std::nullopt; }

    std::vector<Poi> rows;
    mutable size_t rows_read = 0;

private:
    void add(const Poi& poi, Locations& locations) const;
};

Request request_for(std::initializer_list<const char*> stops, const Vector<Point>& homes, double max_envy);

struct Outcome {
    std::vector<int64_t> pois; // of all trips
    std::vector<double> costs; // likewise, by member
    double epsilon = 0;
    std::string messages;
};

Outcome plan(const Request& request, const NetworkSource& network, const PoiSource& pois);

} // namespace gtp::test
