import { groupBy, unique } from '../../collections.js';
import type { Picture } from './picture.js';

export interface Step {
  handler: Picture['handlers'][number];
  /** `replaces it; displaces FurnaceMixin.richFuel of Beta`. */
  does: string;
  runs: boolean;
}

/** Each site with its handlers in the order that they run, and last the handlers that match nothing. */
export function outlineOf(picture: Picture): { label: string; steps: Step[] }[] {
  const { sites, handlers, touches, relations } = picture;
  const harm = relations.filter(({ harmful }) => harmful);
  const [done, suffered] = [groupBy(harm, ({ from }) => from), groupBy(harm, ({ to }) => to)];
  const called = (index: number) => `${handlers[index]!.name || 'a transformer'} of ${handlers[index]!.mod}`;
  const running = (index: number, action: string): Step => {
    const notes = (done.get(index) ?? []).map(({ verb, to }) => `${verb} ${called(to)}`);
    return { handler: handlers[index]!, runs: true, does: unique([action, ...notes]).join('; ') };
  };
  const idle = (index: number, action: string): Step => {
    const notes = (suffered.get(index) ?? []).map(({ verb, from }) => `${participleOf(verb)} by ${called(from)}`);
    return { handler: handlers[index]!, runs: false, does: unique(notes).join('; ') || action };
  };
  const stepOf = ({ handler, verb, harmful }: Picture['touches'][number]) =>
    !harmful && handlers[handler]!.runs ? running(handler, `${verb} it`) : idle(handler, `${verb} it`);

  const bySite = groupBy(touches, ({ site }) => site);
  return [
    ...sites.map(({ label }, site) => ({ label, steps: (bySite.get(site) ?? []).map(stepOf) })),
    { label: 'nowhere in the code', steps: unplacedIn(picture).map((index) => idle(index, 'never runs')) },
  ].filter(({ steps }) => steps.length > 0);
}

/** The handlers that match nothing. */
export function unplacedIn({ handlers, touches }: Picture): number[] {
  const touching = new Set(touches.map(({ handler }) => handler));
  return [...handlers.keys()].filter((handler) => !touching.has(handler));
}

/** `starved` for `starves`, and `displaced` for `displaces`. */
const participleOf = (verb: string): string => verb.replace(/s$/, 'd');
