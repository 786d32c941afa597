// Method 'exact' on a large POI table: reads only a box around the group, where that provably loses nothing.
//
// Any answer tells in which region a better one would have to lie. So the reader first scouts: it solves on a sample of
// the POIs around the group. It then reads the region of that answer, and solves on all of its POIs.
//
// A layer of few rows, such as a booked stop's, is read whole if the box has none of it. No box could tell where the
// nearest is, or that an alternative would lose them all.
//
// One rule keeps this from doing harm. Scouting, which may come to nothing, stops at half the effort of reading
// everything; and the region is read only if that is less effort than reading everything.
#pragma once

#include "plan/region.hpp"

namespace gtp {

// Solves on `rows`, but on all of a layer's `whole` rows where they are more and none of its `rows` can be placed.
Attempt solve_restoring_layers(const Setting& setting, PoiRows rows, const PoiRows& whole, Record to_match = {});

class RegionReader {
public:
    // Known before any network is opened.
    static std::optional<RegionReader> if_worthwhile(const Request& request, const PoiSource& pois, Trace& trace);

    // Nothing if it gives up. An attempt that it returns has trips unless it was cut short. `lost` is as for
    // Planner::plan(). `scouted` gets the best trip that is found on the way and could stand in for the answer.
    std::optional<Attempt> solve(const Setting& setting, std::span<const int64_t> lost, Attempt& scouted);

    // After solve() has given up, and all rows have been read. They may be so many more than was forecast that those of
    // the region are the lesser effort after all, or that scouting can go on among them. It is the reader's last call.
    std::optional<Attempt> solve_among(const Setting& setting, const PoiRows& all, Attempt& scouted);

private:
    RegionReader(const Forecast& whole, size_t layers);

    Attempt solve_on_region(const Setting& setting) const;
    std::optional<Attempt> scout_on(const Setting& setting, const Region& region, Attempt& scouted);
    bool read(const Setting& setting, const Box& box, double effort_per_row, double& effort_left);
    bool narrow(const Setting& setting, const PoiRows& rows, double most);
    void drop_lost();
    void read_missing_layers(const Setting& setting);
    Attempt solve_on(const Setting& setting, PoiRows rows, Record to_match) const;

    double rows_forecast_;
    double whole_effort_; // of reading everything and solving on it, with all of it kept
    double scouting_left_;
    std::optional<Survey> survey_;
    Box next_box_; // with the sample's size, the next round of scouting; empty if there can be none
    size_t next_sample_ = 0;
    const PoiRows* all_ = nullptr; // once they have been read, boxes are taken from them
    Box needed_;                   // the region of the latest scout's answer, if it had one
    Record record_;                // of that answer
    Box box_;                      // all rows that are placed in it are among `rows_`
    PoiRows rows_;
    PoiRows whole_;               // by layer: all its rows, lost or not, or else none
    Vector<uint8_t> tried_whole_; // by layer
    std::span<const int64_t> lost_;
};

} // namespace gtp
