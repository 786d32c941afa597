// A set of a hierarchy's ranks that is walked from the lowest up while it grows. Arcs only climb, so such a walk meets
// every vertex after all that lead to it, and reads the hierarchy from front to back.
#pragma once

#include <bit>

#include "base/memory.hpp"

namespace gtp {

class RankSet {
public:
    // Takes time for what it held, not for how many ranks there are.
    void reset(uint32_t rank_count) {
        if (const size_t words = rank_count / 64 + 1; before_.size() != words) {
            before_.clear();
            bits_ = filled<uint64_t>(words);
            used_words_ = filled<uint64_t>(words / 64 + 1);
            before_ = filled<uint32_t>(words);
        }
        for (size_t group = 0; group < used_words_.size(); ++group) {
            for (uint64_t& used = used_words_[group]; used != 0; used &= used - 1) {
                bits_[group * 64 + std::countr_zero(used)] = 0;
            }
        }
    }

    void add(uint32_t rank) {
        bits_[rank / 64] |= uint64_t{1} << (rank % 64);
        used_words_[rank / 4096] |= uint64_t{1} << (rank / 64 % 64);
    }

    // `visit` may add higher ranks. `foresee` is shown most ranks some time before their visit, to fetch what that
    // needs.
    template <class Foresee, class Visit>
    void walk(Foresee foresee, Visit visit) {
        uint32_t count = 0;
        for (size_t group = 0; group < used_words_.size(); ++group) {
            for_each_bit(used_words_[group], group, [&](size_t word) { for_each_bit(bits_[word], word, foresee); });
            for_each_bit(used_words_[group], group, [&](size_t word) {
                check_interrupt();
                before_[word] = count;
                for_each_bit(bits_[word], word, visit);
                count += count_bits(bits_[word]);
            });
        }
    }

    // How many ranks of the set are lower, after a walk.
    uint32_t position(uint32_t rank) const {
        return before_[rank / 64] + count_bits(bits_[rank / 64] & ((uint64_t{1} << (rank % 64)) - 1));
    }

private:
    // Sees the higher bits that are set meanwhile.
    template <class Visit>
    static void for_each_bit(const uint64_t& bits, size_t word, Visit visit) {
        for (uint64_t left = bits; left != 0;) {
            const int bit = std::countr_zero(left);
            visit(word * 64 + bit);
            left = bits & ~uint64_t{1} << bit;
        }
    }

    // std::popcount is a library call unless the build asks for a newer processor.
    static uint32_t count_bits(uint64_t bits) {
        bits -= bits >> 1 & 0x5555555555555555;
        bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
        return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
    }

    Vector<uint64_t> bits_;
    Vector<uint64_t> used_words_; // a bit for each of those that is not zero
    Vector<uint32_t> before_;     // by word
};

} // namespace gtp
