// Mods whose mixins add, shadow and replace the members of the hierarchy.
import { drawSettings, MOD_IDS } from '../mods.js';
import { feature, java, optional } from '../text.js';
import { CLASSES, FIELDS, isField, METHODS, note } from './game.js';
import { drawAccessors, drawDuck } from './interfaces.js';
import { drawInjector, drawMember } from './members.js';

const RANKS = ['private', '', 'protected', 'public'];

/** Java's rules for a method that the mixin's own superclass has too. */
function mayOverride({ name, visibility, isStatic = false }, inherited) {
  const other = !isField(name) && inherited.find((member) => member.name === name);
  if (!other) return true;
  return (
    !other.isFinal &&
    isStatic === Boolean(other.isStatic) &&
    RANKS.indexOf(visibility) >= RANKS.indexOf(other.visibility)
  );
}

function drawOutline(dice, game, mod, number) {
  const target = dice.pick(['Base', 'Base', 'Machine', 'Machine', 'Machine', 'Machine', 'Turbo', 'Shape']);
  const isInterface = target === 'Shape';
  const superclass = dice.chance(0.4) ? CLASSES[CLASSES.indexOf(target) - 1] : undefined;
  // Mixins live in another package than the game.
  const inherited = superclass ? game.inheritedBy(target).filter(({ visibility }) => visibility !== '') : [];
  return {
    ...{ dice, mod, number, target, isInterface, superclass, inherited, members: [] },
    label: `${mod}${number}`,
    isShared: target === 'Machine' && !superclass && dice.chance(0.12),
    declared: game.declaredBy(target),
    handlerModifier: isInterface ? 'default' : 'private',
    allows: (member) => mayOverride(member, inherited),
  };
}

function headOf({ dice, number, target, isShared, isInterface, superclass }, duck) {
  const targets = isShared ? feature('mixin: several targets', '{Machine.class, Turbo.class}') : `${target}.class`;
  const priority = dice.chance(0.35)
    ? optional(feature('mod: mixin priority', `, priority = ${dice.pick([900, 1100])}`))
    : '';
  const kind = isInterface ? feature('mixin: interface', 'interface') : 'abstract class';
  const parent = superclass
    ? optional(feature("mixin: extends its target's superclass", ` extends ${superclass}`))
    : '';
  return java`${optional(duck?.annotation ?? '')}@Mixin(value = ${targets}${priority})
    ${kind} Mixin${number}${parent}${optional(duck?.clause ?? '')}`;
}

/** A handler in a method that `Main` calls, which uses all that the mixin brings. */
function probeOf({ target, handlerModifier, members }, interfaces) {
  const statements = interfaces.flatMap(({ statement }) => (statement ? [`${statement};\n`] : []));
  const uses = [...members, ...interfaces].flatMap(({ uses }) => uses).map((use) => java`Main.show(${use});\n`);
  return java`@Inject(method = "show${target}", at = @At("HEAD"), require = 0)
    ${handlerModifier} void probe(CallbackInfo ci) {\n${[...statements, ...uses].map(optional)}}\n`;
}

function drawMixin(dice, game, mod, number) {
  const mixin = drawOutline(dice, game, mod, number);
  const { isInterface, label, members } = mixin;
  for (const name of isInterface ? METHODS : [...FIELDS, ...METHODS]) {
    const member = dice.chance(0.4) && drawMember(mixin, name);
    if (member) members.push(member);
  }
  const duck = dice.chance(0.25) ? drawDuck(mixin) : undefined;
  const interfaces = [duck, dice.chance(0.25) && drawAccessors(mixin)].filter(Boolean);
  const initialiser =
    !isInterface && dice.chance(0.1) ? feature('mixin: static block', `static { ${note(label)}; }\n`) : '';
  const injectors = dice.times(0, 1, (index) => drawInjector(mixin, dice.pick(METHODS), index));
  const body = [
    ...members.map(({ text }) => text),
    duck?.text ?? '',
    initialiser,
    ...injectors,
    probeOf(mixin, interfaces),
  ];
  const text = java`\n-- ${mod}/mixin/Mixin${number}.java --\n${headOf(mixin, duck)} {\n${body.map(optional)}}`;
  return [optional(text), interfaces.map(({ file }) => optional(file))];
}

export function drawHierarchyMods(dice, game) {
  return dice.times(1, 3, (index) => {
    const mod = MOD_IDS[index];
    const mixins = dice.times(1, dice.chance(0.3) ? 2 : 1, (number) => drawMixin(dice, game, mod, number));
    return optional([mixins, drawSettings({ dice }, mod)]);
  });
}
