// The tests' own lessons, so that they do not depend on the wording of the built-in ones.

import { join } from 'node:path';
import { cli, scratch, writeScratch } from './page.ts';

const parameters = { size: '64x48', mu: -2.9, seed: 3 };

export const lessons = {
  plain: { format: 2, title: 'Plain', parameters, speed: 500 },
  nucleus: {
    format: 2,
    title: 'One nucleus',
    description: 'A large one.',
    parameters,
    speed: 2000,
    nuclei: [{ species: 'A', x: 30, y: 24, dimers: 200 }],
    show: { only: ['free-energy', 'growth', 'rate', 'mu', 'plant'] },
    lesson: {
      question: 'Will it last?',
      predictions: [
        { text: 'It will', if: 'red largest > 100' },
        { text: 'It will not', if: 'red largest <= 100' },
      ],
      stop: 'time >= 2000',
      report: 'It has {red largest} dimers.',
      notice: ['Look at its rim.'],
      try: [{ text: 'Thin the solution', set: { mu: -3.6 } }],
    },
  },
  boxes: {
    format: 3,
    title: 'Boxes',
    parameters: { size: 48, mu: -2.7, epsilon_a: -1 },
    speed: 100000,
    show: { only: ['growth', 'alpha'], boxes: 4 },
    lesson: { stop: 'runs >= 6' },
  },
};

export function pageOfLessons() {
  const files = Object.entries(lessons).map(([name, lesson]) =>
    writeScratch(`${name}.json`, lesson),
  );
  cli('page', ...files, '--output', 'lessons.html');
  return join(scratch, 'lessons.html');
}
