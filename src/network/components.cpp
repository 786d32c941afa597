#include "network/components.hpp"

namespace gtp {

// Tarjan's algorithm, with its own stack: a long road would overflow the machine's.
Components find_components(const Graph& graph) {
    struct Frame {
        uint32_t vertex;
        uint32_t next_arc;
        uint32_t lowest_reached;
    };
    auto component = filled<uint32_t>(graph.vertex_count(), none);
    auto visit_number = filled<uint32_t>(graph.vertex_count(), none);
    Vector<uint32_t> sizes;
    Vector<uint32_t> unassigned;
    Vector<Frame> path;
    uint32_t visited = 0;

    const auto enter = [&](uint32_t vertex) {
        visit_number[vertex] = visited++;
        append(unassigned, vertex);
        append(path, {vertex, graph.first_arc[vertex], visit_number[vertex]});
    };
    const auto leave = [&] {
        const Frame done = path.back();
        path.pop_back();
        if (done.lowest_reached < visit_number[done.vertex]) {
            path.back().lowest_reached = std::min(path.back().lowest_reached, done.lowest_reached);
            return;
        }
        sizes.push_back(0);
        for (; component[done.vertex] == none; unassigned.pop_back()) {
            component[unassigned.back()] = sizes.size() - 1;
            ++sizes.back();
        }
    };

    for (uint32_t root = 0; root < graph.vertex_count(); ++root) {
        if (visit_number[root] == none) {
            enter(root);
        }
        while (!path.empty()) {
            check_interrupt();
            Frame& frame = path.back();
            if (frame.next_arc == graph.first_arc[frame.vertex + 1]) {
                leave();
            } else if (const uint32_t head = graph.arcs[frame.next_arc++].head; visit_number[head] == none) {
                enter(head);
            } else if (component[head] == none) {
                frame.lowest_reached = std::min(frame.lowest_reached, visit_number[head]);
            }
        }
    }
    return {std::move(component), std::move(sizes)};
}

} // namespace gtp
