#include "base/lanes.hpp"

namespace gtp {
namespace {

GTP_VECTORIZED void fill_unreached(std::span<Lanes> labels) noexcept {
    for (Lanes& label : labels) {
#pragma omp simd
        for (size_t lane = 0; lane < lane_count; ++lane) {
            label[lane] = infinity;
        }
    }
}

} // namespace

void reset_labels(Vector<Lanes>& labels, size_t count) {
    labels.clear();
    labels.reserve(count);
    for (size_t done = 0; done < count; done = labels.size()) {
        check_interrupt();
        labels.resize(std::min(done + slice_size<Lanes>, count));
        fill_unreached(std::span(labels).subspan(done));
    }
}

} // namespace gtp
