// The mods of a pack, each with one mixin into `Machine`.
import { drawSettings, MOD_IDS } from '../settings.js';
import { feature, java, optional } from '../text.js';
import { drawHandler } from './handlers.js';
import { MACHINE_MEMBERS } from './library.js';
import { drawMember, overwriteOf, shadowsOf } from './members.js';

/** Injectors reach into an overwritten method only from a higher priority. */
const OVERWRITE_PRIORITY = 500;

/** What the handlers of one pack share. */
class Context {
  handlers = 0;
  claims = new Set();
  replacedCreations = [];
  #favourites = [];

  constructor(dice, mayFail) {
    this.dice = dice;
    this.mayFail = mayFail;
  }

  /** Prefers the sites that others took, as that is where injectors meet. */
  pickSite(method, accepts) {
    const sites = method.sites.filter((site) => accepts(site) && (this.mayFail || !straddlesSuperCall(method, site)));
    const taken = sites.filter((site) => this.#favourites.includes(site));
    const site = this.dice.pick(taken.length > 0 && this.dice.chance(0.6) ? taken : sites);
    this.#favourites.push(site);
    return site;
  }
}

/** Before `super()` a handler must be static, and after it must not. Field initialisers have constants too. */
function straddlesSuperCall({ name, sites }, site) {
  if (name !== '<init>') return false;
  return !site.operation || sites.some((other) => other.name === site.name && other.early !== site.early);
}

function drawMod(context, id, methods, overwritten) {
  const { dice, mayFail } = context;
  const handlers = overwritten && !mayFail ? [] : dice.times(1, 3, () => drawHandler(context, methods));
  const shadows = overwritten ? Object.keys(MACHINE_MEMBERS) : handlers.map(({ shadow }) => shadow);
  const member = dice.chance(0.3) ? drawMember(context, id) : undefined;
  const probe = member && `h${context.handlers++}`;
  const isSafe = overwritten && !(mayFail && dice.chance(0.4));
  const priority = isSafe ? OVERWRITE_PRIORITY : dice.pick([900, 1000, 1000, 1000, 1100]);
  const members = [
    ...shadowsOf(shadows),
    ...(overwritten ? [overwriteOf(context, overwritten)] : []),
    ...(member ? [{ handler: probe, part: probed(member, probe) }] : []),
  ];
  const mixin = java`
    -- ${id}/mixin/MachineMixin.java --
    @Mixin(value = Machine.class${priority === 1000 ? '' : optional(feature('mod: mixin priority', `, priority = ${priority}`))})
    abstract class MachineMixin extends Base {
      ${members.map(optional)}${handlers.map(({ text }) => text)}
    }`;
  return optional([mixin, optional(member?.file ?? ''), drawSettings(dice, id)]);
}

function probed({ text, probe }, name) {
  const handler = `@Inject(method = "<init>", at = @At("RETURN"))
    private void ${name}probe(CallbackInfo ci) { Main.ran("${name}", ${probe}); }\n`;
  return [text, optional(handler)];
}

export function drawMods(dice, methods, mayFail) {
  const context = new Context(dice, mayFail);
  const replaceable = methods.filter((method) => method.head && !method.name.startsWith('<'));
  return dice.times(2, MOD_IDS.length, (index) => {
    const overwritten = dice.chance(0.06) ? dice.pick(replaceable) : undefined;
    return drawMod(context, MOD_IDS[index], methods, overwritten);
  });
}
