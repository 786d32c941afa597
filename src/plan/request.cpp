#include "plan/request.hpp"

namespace gtp {
namespace {

constexpr size_t max_unordered_stops = 8;

constexpr std::array<std::string_view, 4> method_names = {"exact", "exhaustive", "greedy", "indexed"}; // as in the enum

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

Method parse_method(const std::string& name) {
    const auto* const found = std::find(method_names.begin(), method_names.end(), name);
    if (found == method_names.end()) {
        throw Error(ErrorKind::bad_value, concat("unknown method ", in_quotes(name)), {},
                    "The methods are 'exact', 'exhaustive', 'greedy' and 'indexed'.");
    }
    return static_cast<Method>(found - method_names.begin());
}

void Request::add_stop(std::string_view category) {
    stops.push_back(std::find(categories.begin(), categories.end(), category) - categories.begin());
    if (stops.back() == categories.size()) {
        categories.emplace_back(category);
    }
}

void check_request(const Request& request) {
    require_honoured(request.options);
    if (!request.options.ordered) {
        require_at_most(request.stops.size(), max_unordered_stops, "stops in free order");
    }
}

} // namespace gtp
