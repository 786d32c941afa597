// The chart of the frontier: the least total time at each envy.
import { byId, minutes } from './dom.js';

const [LEFT, RIGHT, TOP, BOTTOM] = [72, 352, 18, 220];

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/** @param {number} x @param {number} y @param {string} anchor @param {string} text */
const label = (x, y, anchor, text) => shape('text', { x, y, 'text-anchor': anchor }, text);

/**
 * @param {Tradeoff[]} tradeoffs the quickest first
 * @param {Row | undefined} shown any row of the trip on the map
 * @param {number} maxEnvy
 * @param {number} axisEnd
 * @param {(envy: number) => void} onPick
 */
export function drawChart(tradeoffs, shown, maxEnvy, axisEnd, onPick) {
  const chart = byId('frontier');
  const focused = [...chart.querySelectorAll('circle')].find(dot => dot === document.activeElement);
  chart.replaceChildren();
  if (!tradeoffs.length || !shown) return;
  const frontier = [...tradeoffs].reverse();
  // With weights or a preference for known hours, a fairer trip may be the quicker one.
  const totals = frontier.map(trip => trip.total_cost);
  const dearest = Math.max(...totals), cheapest = Math.min(...totals);
  /** @param {number} envy */
  const x = envy => LEFT + (RIGHT - LEFT) * envy / axisEnd;
  /** @param {number} total */
  const y = total => BOTTOM - 10 - (BOTTOM - TOP - 20) * (total - cheapest) / (dearest - cheapest || 1);
  const steps = frontier.map(trip => `H${x(trip.judged_envy)}V${y(trip.total_cost)}`).join('');
  chart.append(
    shape('rect', { class: 'allowed', x: LEFT, y: TOP, width: x(maxEnvy) - LEFT, height: BOTTOM - TOP }),
    shape('path', { class: 'axis', d: `M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}` }),
    shape('path', { class: 'steps', d: `M${x(frontier[0].judged_envy)} ${y(totals[0])}${steps}H${RIGHT}` }),
    label(0, 10, 'start', shown.trip > 1 ? 'Total time of Plan 1' : 'Total time'),
    ...[...new Set([dearest, cheapest])].map(total => label(LEFT - 8, y(total) + 3, 'end', minutes(total))),
    label(LEFT, BOTTOM + 14, 'middle', '0'),
    label((LEFT + RIGHT) / 2, BOTTOM + 14, 'middle', 'Envy allowed'),
    label(RIGHT, BOTTOM + 14, 'end', minutes(axisEnd)));
  for (const { envy, judged_envy: limit, total_cost: total } of frontier) {
    const chosen = shown.trip === 1 && Math.abs(total - shown.total_cost) <= 1e-9 * total;
    const name = `Envy ${minutes(envy)}, total ${minutes(total)}`;
    const look = { class: chosen ? 'chosen' : '', cx: x(limit), cy: y(total), r: chosen ? 6.5 : 4.5 };
    const dot = shape('circle', { ...look, tabindex: 0, role: 'button' }, shape('title', {}, name));
    dot.onclick = () => onPick(limit);
    dot.onkeydown = event => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      onPick(limit);
    };
    chart.append(dot);
    if (focused && focused.textContent === name) dot.focus();
  }
}
