// What a generated mod says of itself in its metadata and its config.
import { feature, java, optional, trailing } from './text.js';

export const MOD_IDS = ['alpha', 'beta', 'gamma', 'delta'];
/** Each selects another of Mixin's compatibility levels. */
const LOADERS = ['*', '>=0.12.0', '>=0.16.0', '>=0.17.3', '>=0.18.4'];

export function drawSettings(dice, id, further = []) {
  const loader = dice.pick(LOADERS);
  const metadata = `\n-- ${id}/fabric.mod.json --\n${JSON.stringify({ depends: { fabricloader: loader } })}`;
  const [name, setting] = dice.pick([
    ['mod: optional config', '"required": false'],
    ['mod: optional config', '"required": false, "injectors": {"defaultRequire": 0}'],
    ['mod: config priority', `"priority": ${dice.pick([900, 1100])}`],
    ...further,
  ]);
  const settings = trailing(dice.chance(0.4) ? [feature(name, setting)] : []);
  return [
    dice.chance(0.4) ? optional(feature(`mod: loader ${loader}`, metadata)) : '',
    optional(java`\n-- ${id}/mixins.json --\n{"mixinextras": {"minVersion": "0.5.0"}${settings}}`),
  ];
}
