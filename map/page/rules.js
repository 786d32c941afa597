// How the page offers the rules. question.py turns each into options.

/** @type {Record<Rule, { name: string, meaning: string, threshold: boolean }>} */
export const RULES = {
  longest: {
    name: 'Shortest longest journey',
    meaning: 'Whoever travels longest travels as little as possible. Envy has no limit.',
    threshold: false,
  },
  efficient: {
    name: 'Fair and efficient',
    meaning: 'The quickest trip within the envy allowed, among those that no other trip beats for everyone.',
    threshold: true,
  },
  paper: {
    name: 'The paper’s rule',
    meaning: 'The quickest trip within the envy allowed. It may even out the journeys by making every one longer.',
    threshold: true,
  },
  meeting: {
    name: 'Plain meeting point',
    meaning: 'One place, with the least travel in all to get there. Envy has no limit.',
    threshold: false,
  },
};
