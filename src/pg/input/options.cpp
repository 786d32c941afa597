#include "pg/input/options.hpp"

#include "pg/server/spi.hpp"

namespace gtp {
namespace {

constexpr size_t max_trips = 1000;

Vector<double> read_max_costs(Arguments& arguments) {
    Vector<double> limits;
    for (const std::optional<Datum>& element : arguments.nullable_array("max_costs")) {
        append(limits, element ? Arguments::checked_cost("max_costs", DatumGetFloat8(*element)) : infinity);
    }
    return limits;
}

Vector<double> read_allowances(Arguments& arguments) {
    Vector<double> allowances;
    for (const std::optional<Datum>& element : arguments.nullable_array("allowances")) {
        append(allowances, element ? DatumGetFloat8(*element) : 0);
        if (!std::isfinite(allowances.back())) {
            throw Error(ErrorKind::bad_value, "allowances must be finite",
                        concat("That of member ", allowances.size(), " is ", allowances.back(), "."));
        }
    }
    return allowances;
}

} // namespace

Options read_options(Arguments& arguments, std::initializer_list<Option> declared) {
    Options options;
    for (const Option option : declared) {
        if (arguments.are_exhausted()) {
            break;
        }
        switch (option) {
        case Option::max_envy:
            options.wish.max_envy = arguments.cost("max_envy");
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
            options.wish.count = arguments.positive_integer("trips");
            require_at_most(options.wish.count, max_trips, "trips");
            break;
        case Option::ordered:
            options.ordered = arguments.boolean("ordered");
            break;
        case Option::candidates:
            options.candidates = arguments.positive_integer("candidates");
            break;
        case Option::efficient:
            options.wish.efficient = arguments.boolean("efficient");
            break;
        case Option::minimize:
            options.wish.minimize = parse_minimize(arguments.text("minimize"));
            break;
        case Option::max_costs:
            options.wish.max_costs = read_max_costs(arguments);
            break;
        case Option::allowances:
            options.allowances = read_allowances(arguments);
            break;
        case Option::measure:
            options.measure = parse_measure(arguments.text("measure"));
            break;
        case Option::homeward:
            options.homeward = arguments.boolean("homeward");
            break;
        case Option::member_networks:
            for (const std::optional<Datum>& element : arguments.nullable_array("member_networks")) {
                options.member_networks.push_back(element ? std::optional(std::string(varlena_bytes(*element)))
                                                          : std::nullopt);
            }
            break;
        }
    }
    return options;
}

} // namespace gtp
