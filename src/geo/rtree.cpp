#include "geo/rtree.hpp"

namespace gtp {
namespace {

constexpr size_t fanout = RTree::fanout;
constexpr float float_infinity = std::numeric_limits<float>::infinity();

size_t parents_of(size_t count) { return (count + fanout - 1) / fanout; }

float rounded_down(double value) {
    const double most = std::numeric_limits<float>::max();
    return std::nextafter(static_cast<float>(std::clamp(value, -most, most)), -float_infinity);
}

template <class BoxOf>
void add_level(Vector<RTree::Node>& nodes, size_t child_count, BoxOf box_of) {
    for (size_t child = 0; child < parents_of(child_count) * fanout; ++child) {
        check_interrupt();
        const Box box = child < child_count ? box_of(child) : Box();
        const size_t slot = child % fanout;
        RTree::Node& node = slot == 0 ? nodes.emplace_back() : nodes.back();
        node.low_x[slot] = rounded_down(box.low.x);
        node.low_y[slot] = rounded_down(box.low.y);
        node.high_x[slot] = -rounded_down(-box.high.x);
        node.high_y[slot] = -rounded_down(-box.high.y);
    }
}

} // namespace

uint32_t hilbert_key(const Point& point, const Box& extent) {
    constexpr uint32_t last_cell = 0xFFFF;
    const auto cell = [](double value, double low, double high) {
        const double share = (value - low) / (high - low);
        return share > 0 ? static_cast<uint32_t>(std::min(share, 1.0) * last_cell) : 0;
    };
    uint32_t x = cell(point.x, extent.low.x, extent.high.x);
    uint32_t y = cell(point.y, extent.low.y, extent.high.y);
    uint32_t key = 0;
    for (int bit = 15; bit >= 0; --bit) {
        const uint32_t right = x >> bit & 1;
        const uint32_t up = y >> bit & 1;
        key = key << 2 | ((3 * right) ^ up);
        // In the lower quadrants the curve is mirrored in a diagonal: swap the axes, and on the right flip them too.
        const uint32_t change = (up - 1) & (x ^ y ^ (0 - right));
        x ^= change;
        y ^= change;
    }
    return key;
}

Box RTree::Node::bounds() const {
    return {{*std::min_element(low_x.begin(), low_x.end()), *std::min_element(low_y.begin(), low_y.end())},
            {*std::max_element(high_x.begin(), high_x.end()), *std::max_element(high_y.begin(), high_y.end())}};
}

size_t RTree::node_count(size_t item_count) {
    const size_t parents = parents_of(item_count);
    return parents <= 1 ? parents : parents + node_count(parents);
}

RTree build_rtree(Vector<uint32_t> items, const std::function<Box(uint32_t)>& box_of) {
    Vector<RTree::Node> nodes;
    nodes.reserve(RTree::node_count(items.size()));
    add_level(nodes, items.size(), [&](size_t child) { return box_of(items[child]); });
    for (size_t begin = 0, end = nodes.size(); end - begin > 1; begin = end, end = nodes.size()) {
        add_level(nodes, end - begin, [&](size_t child) { return nodes[begin + child].bounds(); });
    }
    return {std::move(items), std::move(nodes)};
}

RTreeSearch::RTreeSearch(const RTree& tree, const Metric& metric) : tree_(tree) {
    // With shear, a step along both axes can be shorter than the two steps make it seem.
    const double y_length = std::sqrt(metric.shear * metric.shear + metric.y_scale * metric.y_scale);
    const double shrink = 1 - std::abs(metric.shear) / y_length;
    x_weight_ = shrink * metric.x_scale * metric.x_scale;
    y_weight_ = shrink * y_length * y_length;
    for (size_t count = tree.items.size(); levels_ == 0 || count > 1; count = parents_of(count), ++levels_) {
        child_counts_[levels_] = count;
        level_begins_[levels_ + 1] = level_begins_[levels_] + parents_of(count);
    }
}

} // namespace gtp
