#include "plan/attempt.hpp"

#include "solve/exact.hpp"
#include "solve/exhaustive.hpp"
#include "solve/greedy.hpp"
#include "solve/obstacle.hpp"

namespace gtp {
namespace {

void require_few_combinations(const Problem& problem) {
    constexpr double max_combinations = 1e9;
    if (const double combinations = count_combinations(problem); combinations > max_combinations) {
        throw Error(ErrorKind::past_limit, "too many combinations for method 'exhaustive'",
                    concat("There are ", combinations, ", and the limit is ", max_combinations, "."),
                    "Use method 'exact', which finds the same trip without listing them.");
    }
}

Answer solve(CostTables& tables, const Options& options) {
    const Problem& problem = tables.problem();
    if (find_short_layer(problem) != none) {
        return {};
    }
    if (options.question == Question::frontier) {
        return {find_frontier(problem, options.wish)};
    }
    switch (options.method) {
    case Method::exhaustive:
        require_few_combinations(problem);
        return plan_exhaustive(problem, options.wish);
    case Method::greedy:
        return plan_greedy(problem, options.wish.max_envy);
    default:
        return plan_exact_with(tables, options.wish);
    }
}

} // namespace

PlacedCategories Setting::place(std::vector<Locations> rows, Keep keep) const {
    PlacedCategories categories;
    for (uint32_t layer = 0; layer < rows.size(); ++layer) {
        const NetworkNeeds needs = request.needs_of(layer);
        for (size_t network = 0; network < placers.size(); ++network) {
            if (needs.used[network] && pois.has_only_geometry() && rows[layer].uses_geometry()) {
                require_lines(placers[network].network(), "the pois query");
            }
        }
        categories.push_back(std::make_shared<PlacedCategory>(placers, needs, std::move(rows[layer]), keep));
    }
    return categories;
}

Attempt::Attempt(const Setting& setting, PlacedCategories placed)
    : categories(std::move(placed)), costs(setting.members, layers_of(categories)),
      problem(costs.problem(setting.request.stops, setting.request.options.ordered)), tables(problem),
      answer(solve(tables, setting.request.options)) {}

} // namespace gtp
