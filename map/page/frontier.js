// The least total time at each envy. gtp_frontier knows no times, longest walk or network for the way home, so the
// frontier is traced with the plan's own question: from no limit on envy, each time one step of the slider fairer.
import { ENVY_STEP, roundUp } from './dom.js';
import { bodyOf } from './question.js';
import { request } from './requests.js';

/** @param {Question} question */
const withoutThreshold = question => JSON.stringify({ ...question, max_envy: null });

export class Frontier {
  /** @param {Question} question */
  constructor(question) {
    this.question = question;
    /** @type {Tradeoff[]} The quickest first. */
    this.tradeoffs = [];
    /** @type {Message[]} */
    this.errors = [];
    this.nextLimit = Infinity;
  }

  /** @param {Question} question */
  serves(question) {
    return !this.errors.length && withoutThreshold(question) === withoutThreshold(this.question);
  }

  get complete() {
    return this.nextLimit < 0;
  }

  // One dot at a time, so that a new question never waits for a whole chart.
  async extend() {
    const limit = this.nextLimit;
    const answer = await request('tradeoff', { ...bodyOf(this.question), max_envy: isFinite(limit) ? limit : null });
    const [found] = answer.tradeoffs || [];
    if (!answer.tradeoffs) this.errors = answer.messages;
    if (found && this.tradeoffs.every(known => found.judged_envy < known.judged_envy)) this.tradeoffs.push(found);
    this.nextLimit = found && found.feasible ? Math.min(limit, roundUp(found.judged_envy)) - ENVY_STEP : -1;
  }
}
