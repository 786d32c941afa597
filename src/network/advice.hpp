// Notices about networks that are valid, but probably not what their owner meant. Each sends at most one.
#pragma once

#include "network/components.hpp"
#include "network/lines.hpp"

namespace gtp {

void notice_missing_lines(const Roads& roads, const Lines& lines);
void notice_prohibitive_costs(const Roads& roads);
void notice_crumbs(const Roads& roads, const Lines& lines, const Components& components);

} // namespace gtp
