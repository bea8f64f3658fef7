import { outlineOf } from '../graph/outline.js';
import type { Picture } from '../graph/picture.js';
import type { Screen } from './screen.js';

/** Prints each site of a method with its handlers, numbered in the order that they run. */
export function printGraph(screen: Screen, picture: Picture): void {
  const { bold, dim, red } = screen.paint;
  screen.gap();
  screen.paragraph(`${bold(picture.title)}  ${dim(picture.summary)}`);
  for (const { label, steps } of outlineOf(picture)) {
    screen.gap();
    screen.paragraph(label.charAt(0).toUpperCase() + label.slice(1), '  ');
    let order = 0;
    for (const { handler, does, runs } of steps) {
      const who = [
        handler.mod,
        `${handler.injector} ${handler.name}`.trim(),
        handler.priority && dim(handler.priority),
      ];
      const lead = runs ? `${String(++order).padStart(5)}  ` : `    ${red('x')}  `;
      screen.paragraph(who.filter(Boolean).join('  '), lead);
      screen.paragraph(runs ? does : red(does), '         ');
    }
  }
  screen.gap();
}
