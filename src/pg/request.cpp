#include "pg/request.hpp"

namespace gtp {
namespace {

constexpr size_t max_stops = 32;
constexpr size_t max_trips = 1000;

Method parse_method(const std::string& name) {
    if (name == "exact") {
        return Method::exact;
    }
    throw Error(ErrorKind::bad_value, concat("unknown method ", in_quotes(name)));
}

} // namespace

Options read_options(Arguments& arguments, std::initializer_list<Option> declared) {
    Options options;
    for (const Option option : declared) {
        switch (option) {
        case Option::directed:
            options.directed = arguments.skip_null() ? std::nullopt : std::optional(arguments.boolean("directed"));
            break;
        case Option::max_snap:
            options.max_snap = arguments.cost("max_snap");
            break;
        case Option::method:
            options.method = parse_method(arguments.text("method"));
            break;
        case Option::trips:
            options.trips = arguments.positive_integer("trips");
            require_at_most(options.trips, max_trips, "trips");
            break;
        case Option::ordered:
            options.ordered = arguments.boolean("ordered");
            break;
        case Option::candidates:
            arguments.positive_integer("candidates");
            break;
        }
    }
    return options;
}

Request::Request(Arguments& arguments)
    : network(arguments.text("network")), pois(arguments.text("pois")), stops(read_stops(arguments)),
      members(arguments, postgis) {}

Vector<uint32_t> Request::read_stops(Arguments& arguments) {
    Vector<uint32_t> layers;
    for (const Datum element : arguments.array("categories", max_stops, "stops").elements) {
        const std::string_view category = varlena_bytes(element);
        layers.push_back(std::find(categories.begin(), categories.end(), category) - categories.begin());
        if (layers.back() == categories.size()) {
            categories.emplace_back(category);
        }
    }
    return layers;
}

} // namespace gtp
