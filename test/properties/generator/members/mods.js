// Mods whose mixins add, shadow and replace the members of the hierarchy.
import { drawSettings, MOD_IDS } from '../settings.js';
import { feature, java, optional } from '../text.js';
import { CLASSES, FIELDS, isField, METHODS, note } from './game.js';
import { drawAccessors, drawDuck } from './interfaces.js';
import { drawInjector, drawMember } from './members.js';

const OVERWRITE_SETTINGS = [
  ['mod: conformVisibility', '"overwrites": {"conformVisibility": true}'],
  ['mod: requireAnnotations', '"overwrites": {"requireAnnotations": true}'],
];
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

/** Whether a subclass follows a member that was renamed for `@Unique` depends on which class loads first. */
function mayExtend({ target, isInterface, isShared, isUnique, members }, subclass) {
  const mayBeRenamed = ({ kind, visibility, isHidden }) =>
    isHidden || ((isUnique || kind === 'unique') && ['', 'protected'].includes(visibility));
  return (
    !isInterface && !isShared && CLASSES.indexOf(subclass) > CLASSES.indexOf(target) && !members.some(mayBeRenamed)
  );
}

/** The mixin's superclass, and what Java lets it inherit from that. Mixins live in another package than the game. */
function drawParent(dice, game, target, earlier) {
  if (earlier && mayExtend(earlier, target)) {
    const own = earlier.members.filter(({ visibility }) => visibility !== 'private');
    const all = [...earlier.members, ...earlier.inherited, ...(earlier.duck?.clause ? [earlier.duck.member] : [])];
    const inherited = all.filter(
      (member) => member.visibility !== 'private' && all.find(({ name }) => name === member.name) === member,
    );
    return { parent: feature('mixin: extends a mixin', ` extends Mixin${earlier.number}`), inherited, borrowed: own };
  }
  const superclass = dice.chance(0.4) ? CLASSES[CLASSES.indexOf(target) - 1] : undefined;
  if (!superclass) return { parent: '', inherited: [], borrowed: [] };
  const inherited = game.inheritedBy(target).filter(({ visibility }) => visibility !== '');
  return {
    parent: feature("mixin: extends its target's superclass", ` extends ${superclass}`),
    inherited,
    borrowed: [],
  };
}

function drawOutline(dice, game, mod, earlier) {
  const target = dice.pick(['Base', 'Base', 'Base', 'Machine', 'Machine', 'Machine', 'Turbo', 'Turbo', 'Shape']);
  const isInterface = target === 'Shape';
  const number = earlier ? earlier.number + 1 : 0;
  const { parent, inherited, borrowed } = drawParent(dice, game, target, earlier);
  const isShared = target === 'Machine' && !parent && dice.chance(0.12);
  return {
    ...{ dice, mod, number, target, isInterface, parent, inherited, borrowed, members: [] },
    label: `${mod}${number}`,
    isShared,
    isUnique: !isShared && dice.chance(0.05),
    declared: game.declaredBy(target),
    handlerModifier: isInterface ? 'default' : 'private',
    allows: (member) => mayOverride(member, inherited),
  };
}

function headOf({ dice, number, target, isShared, isUnique, isInterface, parent, duck }) {
  const targets = isShared ? feature('mixin: several targets', '{Machine.class, Turbo.class}') : `${target}.class`;
  const priority = dice.chance(0.35)
    ? optional(feature('mod: mixin priority', `, priority = ${dice.pick([900, 1100])}`))
    : '';
  const kind = isInterface ? feature('mixin: interface', 'interface') : 'abstract class';
  const unique = isUnique ? optional(feature('mixin: @Unique as a whole', '@Unique\n')) : '';
  return java`${unique}${optional(duck?.annotation ?? '')}@Mixin(value = ${targets}${priority})
    ${kind} Mixin${number}${optional(parent)}${optional(duck?.clause ?? '')}`;
}

/** A handler in a method that `Main` calls, which uses all that the mixin brings. */
function probeOf({ target, handlerModifier, members, borrowed }, interfaces) {
  const unhidden = borrowed.filter(({ name }) => members.every((member) => member.name !== name));
  const statements = interfaces.flatMap(({ statement }) => (statement ? [`${statement};\n`] : []));
  const uses = [...unhidden, ...members, ...interfaces]
    .flatMap(({ uses }) => uses)
    .map((use) => java`Main.show(${use});\n`);
  return java`@Inject(method = "show${target}", at = @At("HEAD"), require = 0)
    ${handlerModifier} void probe(CallbackInfo ci) {\n${[...statements, ...uses].map(optional)}}\n`;
}

function drawMixin(mixin) {
  const { dice, mod, number, isInterface, label, members } = mixin;
  for (const name of isInterface ? METHODS : [...FIELDS, ...METHODS]) {
    const member = dice.chance(0.4) && drawMember(mixin, name);
    if (member) members.push(member);
  }
  const duck = (mixin.duck = dice.chance(0.25) ? drawDuck(mixin) : undefined);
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
  const text = java`\n-- ${mod}/mixin/Mixin${number}.java --\n${headOf(mixin)} {\n${body.map(optional)}}`;
  return [optional(text), interfaces.map(({ file }) => optional(file))];
}

export function drawHierarchyMods(dice, game) {
  return dice.times(1, 3, (index) => {
    const mod = MOD_IDS[index];
    let latest;
    const mixins = dice.times(1, 2, () => drawMixin((latest = drawOutline(dice, game, mod, latest))));
    return optional([mixins, drawSettings(dice, mod, OVERWRITE_SETTINGS)]);
  });
}
