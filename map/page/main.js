// Holds the question and its answer, and asks the server again whenever a control changes the question.
import { pushAddress, readAddress, replaceAddress } from './address.js';
import { drawChart } from './chart.js';
import { Controls } from './controls.js';
import { byId, inputById, roundUp } from './dom.js';
import { Frontier } from './frontier.js';
import { closeDetails, drawHomes, drawPlaces, drawTown, drawTrip, frame, isInView, showDetails, spareSpot }
  from './map.js';
import { setFindings, setNotices } from './messages.js';
import { fillLists, listAlternatives, remarkOnDay } from './panel.js';
import { avoidRefusal, plan, planWithHomesOnMap, tripsOf } from './planner.js';
import { asked, firstQuestion } from './question.js';
import { findingsOf } from './refusals.js';
import { request } from './requests.js';
import { RULES } from './rules.js';
import { nameStreets } from './streets.js';
import { showRefusal, showVerdict } from './verdict.js';
import { daysOf, homePutBack, MANGLED_LINK } from './words.js';

const slider = inputById('max-envy');

/** @type {Town} */
let town;
/** @type {Timetable | undefined} */
let timetable;
/** @type {Question} */
let question;
/** @type {Controls} */
let controls;
/** @type {Evening} The newest answer. */
let evening;
/** @type {Evening} The answer in view. After a refusal, that is the last one that had a trip. */
let shown;
/** @type {number[]} The friends of that answer who are still there. A new friend may get the number of one who left. */
let shownFriends = [];
/** @type {Frontier} */
let frontier;
/** @type {{ friend: Friend, from: LonLat } | null} A dropped home, until the server has judged its new spot. */
let drop = null;
// It outlasts a position of the slider that has fewer plans.
let chosenTrip = 0;
let dragging = false;
let asking = false;
let addressIsNew = false;

const tripIndex = () => chosenTrip < tripsOf(shown).length ? chosenTrip : 0;
const shownTrip = () => tripsOf(shown)[tripIndex()] || { stops: [], legs: [] };
const isRefused = () => !tripsOf(evening).length;
const frameTrip = () =>
  frame([...question.friends.map(friend => friend.home), ...shownTrip().stops.map(stop => stop.point)]);

/** @param {Question} other */
const choices = other => JSON.stringify(other, (key, value) => key === 'home' || key === 'max_envy' ? null : value);

// An answer that trails a drag is worth showing. One for other stops or friends would land in the wrong rows.
const isCurrent = () => choices(evening.question) === choices(asked(question));

/** @param {Evening} answer */
function accept(answer) {
  evening = answer;
  if (!frontier || !frontier.serves(answer.question)) frontier = new Frontier(answer.question);
  if (isCurrent() && (!isRefused() || !shown || !tripsOf(shown).length)) {
    shown = answer;
    shownFriends = answer.question.friends.map(friend => friend.number);
  }
}

// One request is under way at a time, so answers cannot overtake each other, and a drag cannot build up a queue.
async function update() {
  if (asking) return;
  asking = true;
  document.body.ariaBusy = 'true';
  try {
    for (;;) {
      if (addressIsNew) {
        await openAddress();
      } else if (JSON.stringify(asked(question)) !== JSON.stringify(evening.question)) {
        document.body.classList.add('planning');
        accept(await plan(question));
        document.body.classList.remove('planning');
        if (isCurrent()) showTrip();
      } else if (drop) {
        judgeDrop(drop);
      } else if (!dragging && !frontier.complete && !isRefused() && RULES[question.rule].threshold) {
        await frontier.extend();
        if (frontier.tradeoffs.length === 1 && !dragging) scaleSlider();
        if (isCurrent()) showFairness();
      } else {
        break;
      }
    }
    keepAddress();
  } finally {
    asking = false;
    document.body.ariaBusy = 'false';
  }
}

// Browsers limit how often the address may change, so a drag leaves it alone.
function keepAddress() {
  if (!dragging && !drop && !addressIsNew) pushAddress(question, tripIndex());
}

/** @param {{ friend: Friend, from: LonLat }} dropped */
function judgeDrop({ friend, from }) {
  drop = null;
  if (evening.stray_home !== question.friends.indexOf(friend) + 1) return keepAddress();
  friend.home = from;
  setNotices([homePutBack(friend.number)]);
  drawQuestion();
}

function showTrip() {
  drawTrip(shownTrip(), shown.question, controls.followed);
  fillLists(shownTrip(), shown, shownFriends, isRefused() && tripsOf(shown).length > 0, showDetails);
  remarkOnDay(evening);
  listAlternatives(tripsOf(shown), tripIndex(), shown.question, index => {
    choose(index);
    if (!shownTrip().stops.every(stop => isInView(stop.point))) frameTrip();
    keepAddress();
  });
  showFairness();
}

function showFairness() {
  const findings = findingsOf(evening);
  if (isRefused()) showRefusal(findings[findings.length - 1], tripsOf(shown).length > 0);
  else showVerdict(tripsOf(shown), tripIndex(), shown.question, frontier.tradeoffs[0], allow);
  drawChart(frontier.tradeoffs, shownTrip().stops[0], evening.question.max_envy, Number(slider.max), envy => {
    choose(0);
    allow(envy);
  });
  setFindings([...findings, ...frontier.errors]);
}

/** @param {number} index */
function choose(index) {
  if (index === chosenTrip) return;
  chosenTrip = index;
  closeDetails();
  showTrip();
}

function changed() {
  setNotices([]);
  closeDetails();
  update();
}

// Done only as a frontier begins, because the scale must hold still while the slider moves.
function scaleSlider() {
  const widestEnvy = frontier.tradeoffs.length ? frontier.tradeoffs[0].judged_envy : 0;
  slider.max = String(60 * Math.floor(Math.max(widestEnvy, question.max_envy) * 1.05 / 60 + 1));
  slider.value = String(question.max_envy);
}

/** @param {number} envy */
function allow(envy) {
  question.max_envy = roundUp(envy);
  slider.max = String(Math.max(Number(slider.max), question.max_envy));
  slider.value = String(question.max_envy);
  controls.refresh();
  changed();
}

function drawQuestion() {
  const categories = asked(question).stops.map(stop => stop.category);
  drawPlaces(town.places.filter(place => categories.includes(place.category)));
  drawHomes(question, (index, point) => {
    dragging = true;
    question.friends[index].home = point;
    changed();
  }, (index, from) => {
    dragging = false;
    drop = { friend: question.friends[index], from };
    update();
  });
}

// For the first view, a pasted link, and Back and Forward.
async function openAddress() {
  addressIsNew = false;
  const usual = firstQuestion(town.opening[0], timetable);
  const address = readAddress(usual, town, spareSpot);
  const notices = address.mangled ? [MANGLED_LINK] : [];
  let answer = await planWithHomesOnMap(address.question, notices);
  if (!location.hash && answer.rows.some(row => row.kind === 'no_trip')) {
    answer = await avoidRefusal(address.question, answer, town, notices);
  }
  if (addressIsNew) return;
  [question, chosenTrip, drop] = [address.question, address.tripIndex, null];
  accept(answer);
  replaceAddress(question, tripIndex());
  // After the first time, the view is the user's for as long as it shows a home.
  if (!controls || !question.friends.some(friend => isInView(friend.home))) frameTrip();
  controls = new Controls(question, town, usual.day, controls ? controls.followed : 0, {
    onChange() {
      shownFriends = shownFriends.filter(number => question.friends.some(friend => friend.number === number));
      drawQuestion();
      changed();
      keepAddress();
    },
    onFollow: () => drawTrip(shownTrip(), shown.question, controls.followed),
  });
  scaleSlider();
  setNotices(notices);
  closeDetails();
  drawQuestion();
  showTrip();
}

async function start() {
  town = /** @type {Town} */ (await request('town'));
  setFindings(town.messages);
  if (!town.opening) return;
  const [opening] = town.opening;
  if (!opening) return setFindings([{ severity: 'ERROR', text: 'the schema has no named places', advice: '' }]);
  drawTown(town);
  [timetable] = (await request('timetable')).timetable || [];
  byId('timetable-days').textContent = timetable ? `The timetable runs from ${daysOf(timetable)}.` : '';
  slider.oninput = () => allow(slider.valueAsNumber);
  slider.onpointerdown = () => {
    dragging = true;
  };
  slider.onpointerup = slider.onpointercancel = () => {
    dragging = false;
    update();
  };
  nameStreets((await request('streets')).streets || []);
  const readAnew = () => {
    addressIsNew = true;
    update();
  };
  window.onhashchange = readAnew;
  readAnew();
}

start();
