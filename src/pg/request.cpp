#include "pg/request.hpp"

namespace gtp {
namespace {

constexpr size_t max_stops = 32;
constexpr size_t max_trips = 1000;

constexpr std::array<std::string_view, 4> method_names = {"exact", "exhaustive", "greedy", "indexed"}; // as in the enum

Method parse_method(const std::string& name) {
    const auto* const found = std::find(method_names.begin(), method_names.end(), name);
    if (found == method_names.end()) {
        throw Error(ErrorKind::bad_value, concat("unknown method ", in_quotes(name)), {},
                    "The methods are 'exact', 'exhaustive', 'greedy' and 'indexed'.");
    }
    return static_cast<Method>(found - method_names.begin());
}

void require_honoured(const Options& options) {
    const auto refuse = [&](const char* option, const char* hint) {
        throw Error(ErrorKind::unsupported,
                    concat("method '", method_names[static_cast<size_t>(options.method)], "' cannot honour ", option),
                    {}, hint);
    };
    if (options.method != Method::indexed && options.candidates != Options::default_candidates) {
        refuse("candidates", "Only method 'indexed' probes an index.");
    }
    if (options.method == Method::greedy && options.trips > 1) {
        refuse("trips", "It finds one trip. Use method 'exact' for several.");
    }
    if (options.method == Method::greedy && !options.ordered) {
        refuse("ordered => false", "Use method 'exact' to have the order chosen.");
    }
}

} // namespace

Options read_options(Arguments& arguments, std::initializer_list<Option> declared) {
    Options options;
    for (const Option option : declared) {
        switch (option) {
        case Option::max_envy:
            options.max_envy = arguments.cost("max_envy");
            break;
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
            options.candidates = arguments.positive_integer("candidates");
            break;
        }
    }
    require_honoured(options);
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
