// Tells the client how a long gtp_prepare is getting on. A short one ends before the first report is due.
#pragma once

#include <algorithm>
#include <chrono>

#include "pg/server/guard.hpp"

namespace gtp {

class ProgressReporter {
public:
    // Cheap enough to call for every row: the parts are joined only when a report is due.
    template <class... Parts>
    void at(const Parts&... parts) {
        const Clock::duration elapsed = Clock::now() - start_;
        if (elapsed >= due_) {
            // The longer it takes, the less often it reports.
            due_ = elapsed + std::max(first_report, elapsed / 4);
            report(Severity::notice, {concat("gtp_prepare: ", parts...)});
        }
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr Clock::duration first_report = std::chrono::seconds(1);

    Clock::time_point start_ = Clock::now();
    Clock::duration due_ = first_report;
};

} // namespace gtp
