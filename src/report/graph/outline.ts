import { groupBy, unique } from '../../collections.js';
import type { Picture } from './picture.js';

interface Step {
  handler: Picture['handlers'][number];
  /** `replaces it; displaces Beta's FurnaceMixin.richFuel`. */
  does: string;
  runs: boolean;
}

/** Each site with its handlers in the order that they run, and last the handlers that match nothing. */
export function outlineOf({ sites, handlers, touches, relations }: Picture): { label: string; steps: Step[] }[] {
  const harm = relations.filter(({ harmful }) => harmful);
  const [done, suffered] = [groupBy(harm, ({ from }) => from), groupBy(harm, ({ to }) => to)];
  const called = (index: number) => `${handlers[index]!.name || 'a transformer'} of ${handlers[index]!.mod}`;
  const stepOf = (index: number, action: string, wins: boolean): Step => {
    const handler = handlers[index]!;
    const runs = wins && handler.runs;
    const notes = runs
      ? (done.get(index) ?? []).map(({ verb, to }) => `${verb} ${called(to)}`)
      : (suffered.get(index) ?? []).map(({ verb, from }) => `${verb.replace(/s$/, 'd')} by ${called(from)}`);
    return { handler, runs, does: unique([...(runs || notes.length === 0 ? [action] : []), ...notes]).join('; ') };
  };
  const bySite = groupBy(touches, ({ site }) => site);
  const touching = new Set(touches.map(({ handler }) => handler));
  const idle = handlers.flatMap((_, index) => (touching.has(index) ? [] : [stepOf(index, 'never runs', false)]));
  return [
    ...sites.map(({ label }, site) => ({
      label,
      steps: (bySite.get(site) ?? []).map(({ handler, verb, harmful }) => stepOf(handler, `${verb} it`, !harmful)),
    })),
    { label: 'nowhere in the code', steps: idle },
  ].filter(({ steps }) => steps.length > 0);
}
