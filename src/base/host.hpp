// What server-free code asks of the server. The library sets these when it loads; unit tests set their own.
#pragma once

#include "base/error.hpp"

namespace gtp {

enum class Severity : uint8_t { log, notice, warning };

struct Host {
    void (*report)(Severity, const Message&) = [](Severity, const Message&) {};
    // The length of the longest start of a text that has whole characters and at most so many bytes.
    size_t (*clip)(std::string_view, size_t) = [](std::string_view text, size_t most) {
        return text.substr(0, most).size();
    };
    uint32_t (*current_role)() = [] { return 0U; };
};

inline Host host;

inline void report(Severity severity, const Message& message) { host.report(severity, message); }

// A user's text in double quotes, shortened if need be, for a message.
inline std::string in_quotes(std::string_view text) {
    constexpr size_t longest = 200;
    const size_t length = host.clip(text, longest);
    return concat("\"", text.substr(0, length), length < text.size() ? "...\"" : "\"");
}

} // namespace gtp
