#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <span>
#include <sys/mman.h>
#include <vector>

#include "base/huge_pages.hpp"

namespace gtp::test {
namespace {

constexpr size_t megabyte = size_t{1} << 20;

std::span<char> take(size_t bytes) { return {static_cast<char*>(allocate_large(bytes)), bytes}; }
void give_back(std::span<char> block) { free_large(block.data(), block.size()); }

bool is_mapped(std::span<char> block) {
    return msync(block.data() - reinterpret_cast<uintptr_t>(block.data()) % huge_page, 1, MS_ASYNC) == 0;
}

TEST(HugePages, BlocksAreAlignedAndNeverOverlap) {
    std::mt19937 random(1);
    std::vector<std::span<char>> blocks;
    for (int round = 0; round < 5000; ++round) {
        if (blocks.size() > random() % 200) {
            std::swap(blocks[random() % blocks.size()], blocks.back());
            give_back(blocks.back());
            blocks.pop_back();
        }
        const std::span<char> block = take(least_large_block + random() % (size_t{64} << random() % 19));
        ASSERT_EQ(reinterpret_cast<uintptr_t>(block.data()) % 64, 0U);
        ASSERT_TRUE(std::ranges::none_of(
            blocks, [&](std::span<char> other) { return block.begin() < other.end() && other.begin() < block.end(); }));
        block.front() = block.back() = 1;
        blocks.push_back(block);
    }
    std::ranges::for_each(blocks, give_back);
}

TEST(HugePages, AGapIsUsedAgain) {
    const std::array blocks = {take(megabyte), take(megabyte), take(megabyte)};
    give_back(blocks[1]);
    const std::span<char> smaller = take(megabyte / 2);
    EXPECT_EQ(smaller.data(), blocks[1].data());
    std::ranges::for_each(std::array{blocks[0], smaller, blocks[2]}, give_back);
}

TEST(HugePages, AllButOneEmptyStretchGoBack) {
    std::vector<std::span<char>> blocks(64 * megabyte / least_large_block);
    std::ranges::generate(blocks, [] { return take(least_large_block); });
    EXPECT_TRUE(std::ranges::all_of(blocks, is_mapped));
    std::ranges::for_each(blocks, give_back);
    EXPECT_LE(std::ranges::count_if(blocks, is_mapped) * least_large_block, 16 * megabyte);
}

} // namespace
} // namespace gtp::test
