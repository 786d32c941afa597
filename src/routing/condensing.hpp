// Builds a condensed cone, as cone.hpp describes it.
#pragma once

#include "routing/cone.hpp"

namespace gtp {

Cone condensed_cone(const Roads& roads, const Hierarchy& hierarchy, std::span<const Place> places, Direction direction);

} // namespace gtp
