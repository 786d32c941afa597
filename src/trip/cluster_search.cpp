#include "trip/cluster_search.hpp"

#include "trip/cheapest_first.hpp"

namespace gtp {
namespace {

class ClusterSearch {
public:
    ClusterSearch(const Problem& problem, const Opening& opening, CostTables& tables, Goal& goal)
        : problem_(problem), itinerary_(opening.itinerary), tree_(opening.firsts), first_layer_(opening.first_layer()),
          outbound_(tables.outbound(first_layer_)), goal_(goal), labels_(unreached_labels(problem, itinerary_)),
          middles_(problem, itinerary_, labels_, tables, goal) {}

    void explore(EnvyTree::Node node, std::span<const LastStop> lasts) {
        const Vector<Lanes> totals = bound_totals(node, lasts);
        if (node.is_leaf()) {
            complete_pairs(node, lasts, totals);
        } else {
            explore_children(node, lasts, totals);
        }
    }

private:
    struct Cluster {
        double total; // the least to any last stop that has a partner here
        Stop key;     // its first stop of lowest rank
        size_t lane;
    };

    struct Pair {
        double total;
        std::array<Stop, 2> key;
        uint32_t last_step;
        uint32_t lane;
        Envy envy;
    };

    // For each of `lasts` and each child of the node, the least total of a trip between them, fair or not.
    Vector<Lanes> bound_totals(EnvyTree::Node node, std::span<const LastStop> lasts) {
        // Labels are per member, and count from the cluster's cheapest stop: in a leaf they are then the legs alone.
        const double members = problem_.members;
        Lanes cheapest = unreached;
        refill(labels_[0], labels_[0].size(), unreached);
        for (size_t lane = 0; lane < tree_.child_count(node); ++lane) {
            const std::span<const uint32_t> sites = tree_.sites_of_child(node, lane);
            for (const uint32_t site : sites) {
                cheapest[lane] = std::min(cheapest[lane], outbound_.sum(site));
            }
            for (const uint32_t site : sites) {
                check_interrupt();
                labels_[0][site][lane] = (outbound_.sum(site) - cheapest[lane]) / members;
            }
        }
        carry(problem_, itinerary_, labels_, forward);

        Vector<Lanes> totals;
        totals.reserve(lasts.size());
        for (const LastStop& last : lasts) {
            check_interrupt();
            const Lanes& label = labels_[last.step][last.site];
            const double homebound = last.homebound->sum(last.site);
            Lanes& total = totals.emplace_back();
            for (size_t lane = 0; lane < lane_count; ++lane) {
                total[lane] = cheapest[lane] + homebound + members * label[lane];
            }
        }
        return totals;
    }

    bool may_improve(EnvyTree::Node node, const Stop& lowest, const LastStop& last, double total) const {
        return tree_.has_partner(node, last.costs(), goal_.envy_limit(total, {&lowest, 1}));
    }

    void explore_children(EnvyTree::Node node, std::span<const LastStop> lasts, std::span<const Lanes> totals) {
        Vector<Cluster> clusters;
        for (size_t lane = 0; lane < tree_.child_count(node); ++lane) {
            const std::span<const uint32_t> sites = tree_.sites_of_child(node, lane);
            const Stop lowest = stop_at(problem_, first_layer_, *std::min_element(sites.begin(), sites.end()));
            const double cutoff = goal_.cutoff();
            double least = cutoff;
            for (size_t index = 0; index < lasts.size(); ++index) {
                if (totals[index][lane] < least &&
                    may_improve(node.child(lane), lowest, lasts[index], totals[index][lane])) {
                    least = totals[index][lane];
                }
            }
            if (least < cutoff) {
                clusters.push_back({least, lowest, lane});
            }
        }

        // The lasts are sifted only now, against the trips that the clusters before this one have yielded.
        Vector<LastStop> kept;
        cheapest_first(clusters, [&](const Cluster& cluster) {
            const EnvyTree::Node child = node.child(cluster.lane);
            const double cutoff = goal_.cutoff();
            kept.clear();
            for (size_t index = 0; index < lasts.size(); ++index) {
                const double total = totals[index][cluster.lane];
                if (total >= cluster.total && total < cutoff && may_improve(child, cluster.key, lasts[index], total)) {
                    kept.push_back(lasts[index]);
                }
            }
            if (!kept.empty()) {
                explore(child, kept);
            }
            return true;
        });
    }

    void complete_pairs(EnvyTree::Node leaf, std::span<const LastStop> lasts, std::span<const Lanes> totals) {
        Vector<Pair> pairs;
        const double cutoff = goal_.cutoff();
        for (uint32_t lane = 0; lane < tree_.child_count(leaf); ++lane) {
            const Stop first = stop_at(problem_, first_layer_, tree_.sites_of_child(leaf, lane).front());
            for (size_t index = 0; index < lasts.size(); ++index) {
                check_interrupt();
                const LastStop& last = lasts[index];
                if (const double total = totals[index][lane]; total < cutoff) {
                    const std::array key = {first, stop_at(problem_, itinerary_.steps[last.step].layer, last.site)};
                    const Envy envy = envy_of(outbound_.of(first.site), last.costs());
                    if (goal_.wants(total, envy, Key(key).first(1))) {
                        append(pairs, {total, key, last.step, lane, envy});
                    }
                }
            }
        }
        cheapest_first(pairs, [&](const Pair& pair) {
            middles_.run(pair.key[0], pair.lane, pair.key[1], pair.last_step, pair.total, pair.envy);
            return pair.total < goal_.cutoff();
        });
    }

    const Problem& problem_;
    const Itinerary& itinerary_;
    const EnvyTree& tree_;
    uint32_t first_layer_;
    const MemberCosts& outbound_;
    Goal& goal_;
    StepLabels labels_;
    MiddleSearch middles_;
};

} // namespace

void search_clusters(const Problem& problem, const Opening& opening, CostTables& tables, Goal& goal) {
    ClusterSearch(problem, opening, tables, goal).explore(opening.firsts.root(), opening.lasts);
}

} // namespace gtp
