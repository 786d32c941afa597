#include "pg/input/options.hpp"

namespace gtp {
namespace {

constexpr size_t max_trips = 1000;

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
    return options;
}

} // namespace gtp
