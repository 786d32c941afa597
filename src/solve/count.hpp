// A number of combinations. It is at most a product of 32 numbers of 32 bits, so a fixed width holds any.
#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace gtp {

class Count {
public:
    Count() = default;
    explicit Count(uint32_t value) : digits_{value % base, value / base} {}

    void add_multiple(const Count& other, uint32_t factor) {
        uint64_t carry = 0;
        for (size_t index = 0; index < digits_.size(); ++index) {
            carry += digits_[index] + uint64_t{other.digits_[index]} * factor;
            digits_[index] = carry % base;
            carry /= base;
        }
    }

    bool is_zero() const { return digits_ == Count().digits_; }

    std::string decimal() const {
        std::string text;
        for (const uint32_t digit : digits_) {
            text.insert(0, std::to_string(base + digit).substr(1));
        }
        return text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
    }

private:
    static constexpr uint32_t base = 1'000'000'000;

    std::array<uint32_t, 35> digits_ = {}; // least significant first
};

} // namespace gtp
