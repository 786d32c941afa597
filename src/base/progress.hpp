#pragma once

#include <cstddef>
#include <functional>

namespace gtp {

// Is told, often, how many items of a long job are done.
using Progress = std::function<void(size_t)>;

inline const Progress ignore_progress = [](size_t /*done*/) {};

} // namespace gtp
