// Holds the question, and asks the server again whenever a control changes it.
import { byId, metres } from './dom.js';
import { drawFrontier } from './frontier.js';
import { centre, drawHomes, drawPlaces, drawTown, drawTrip } from './map.js';
import { fillLists, listFriends, listStops, showMessages, showVerdict } from './panel.js';
import { RULES } from './rules.js';

const MAX_FRIENDS = 8; // As many as style.css has colours.
const MAX_STOPS = 6;
const slider = /** @type {HTMLInputElement} */ (byId('max-envy'));

/** @type {Question} */
const question = { homes: [], categories: [], max_envy: 0, rule: 'efficient' };
/** @type {Place[]} */
let places = [];
let asking = false;
let scaledFor = '';

/** @param {string} path @param {RequestInit} [options] @returns {Promise<Partial<Town & Plan>>} */
async function request(path, options) {
  try {
    return await (await fetch(path, options)).json();
  } catch (error) {
    return { messages: [{ severity: 'ERROR', text: 'the server does not answer', advice: String(error) }] };
  }
}

// One question is under way at a time, so answers cannot overtake each other, and a drag cannot build up a queue.
async function update() {
  if (asking) return;
  asking = true;
  document.body.ariaBusy = 'true';
  try {
    for (let body = ''; body !== JSON.stringify(question);) {
      body = JSON.stringify(question);
      const answer = await request('plan', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
      show(JSON.parse(body), { stops: [], legs: [], frontier: [], messages: [], ...answer });
    }
  } finally {
    asking = false;
    document.body.ariaBusy = 'false';
  }
}

/** @param {Question} asked @param {Plan} plan */
function show(asked, plan) {
  // An answer that trails a drag is worth showing. One for other stops or friends would land in the wrong rows.
  if (String(asked.categories) !== String(question.categories) || asked.homes.length !== question.homes.length) return;
  if (asked.rule !== question.rule) return;
  // The scale must hold still while only the slider moves.
  const group = JSON.stringify([asked.homes, asked.categories, asked.rule]);
  if (group !== scaledFor && plan.frontier.length) {
    scaledFor = group;
    const widest = Math.max(plan.frontier[plan.frontier.length - 1].envy, question.max_envy);
    slider.max = String(100 * Math.floor(widest * 1.05 / 100 + 1));
  }
  drawTrip(plan);
  fillLists(plan);
  showVerdict(plan, asked, allow);
  drawFrontier(plan, asked.max_envy, Number(slider.max), allow);
  showMessages(plan.messages);
}

/** @param {number} envy */
function allow(envy) {
  question.max_envy = Math.ceil(envy);
  slider.value = String(question.max_envy);
  byId('max-envy-value').textContent = metres(question.max_envy);
  update();
}

/** @param {Rule} rule */
function setRule(rule) {
  question.rule = rule;
  byId('rule-meaning').textContent = RULES[rule].meaning;
  document.body.classList.toggle('no-threshold', !RULES[rule].threshold);
  document.body.classList.toggle('one-way', rule === 'meeting');
  update();
}

const knownCategories = () => [...new Set(places.map(place => place.category))].sort();

/** @param {number} index @param {string[]} replacement */
function changeStop(index, ...replacement) {
  const count = question.categories.length;
  question.categories.splice(index, 1, ...replacement);
  // Listing anew would take the keyboard's focus from the menu in use.
  if (question.categories.length !== count) listStops(question.categories, knownCategories(), changeStop);
  byId('add-stop').toggleAttribute('disabled', question.categories.length >= MAX_STOPS);
  drawPlaces(places.filter(place => question.categories.includes(place.category)));
  update();
}

/** @param {LonLat[]} homes */
function setHomes(homes) {
  question.homes = homes;
  byId('add-friend').toggleAttribute('disabled', homes.length >= MAX_FRIENDS);
  listFriends(homes.length, removed => setHomes(homes.filter((_, index) => index !== removed)));
  drawHomes(homes, (index, point) => {
    homes[index] = point;
    update();
  });
  update();
}

// The commonest category that is not yet a stop, or else the first stop's once more.
function nextCategory() {
  /** @param {string} category */
  const count = category => places.filter(place => place.category === category).length;
  const unused = knownCategories().filter(category => !question.categories.includes(category));
  return unused.sort((a, b) => count(b) - count(a))[0] || question.categories[0];
}

async function start() {
  const town = /** @type {Town} */ (await request('town'));
  showMessages(town.messages);
  if (!town.opening) return;
  const [opening] = town.opening;
  places = town.places;
  drawTown(town);
  slider.max = String(opening.max_envy);
  slider.oninput = () => allow(slider.valueAsNumber);
  const menu = /** @type {HTMLSelectElement} */ (byId('rule'));
  menu.append(...Object.entries(RULES).map(([rule, { name }]) => new Option(name, rule)));
  menu.onchange = () => setRule(/** @type {Rule} */ (menu.value));
  byId('add-stop').onclick = () => changeStop(question.categories.length, nextCategory());
  byId('add-friend').onclick = () => setHomes([...question.homes, centre()]);
  // The first of these calls asks at once, so the question must be whole by then.
  Object.assign(question, { homes: opening.homes, max_envy: opening.max_envy });
  changeStop(0, ...opening.categories);
  setHomes(opening.homes);
  allow(opening.max_envy);
  setRule(question.rule);
}

start();
