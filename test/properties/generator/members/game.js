// A game of three classes and an interface, over which a few member names are spread.
import { feature, java, optional } from '../text.js';

export const CLASSES = ['Base', 'Machine', 'Turbo'];
const TYPES = ['Shape', ...CLASSES];
export const METHODS = ['first', 'second', 'third'];
export const FIELDS = ['left', 'right'];
export const VISIBILITIES = ['private', 'private', '', 'protected', 'public', 'public', 'public'];

const HEADS = {
  Base: 'public class Base',
  Machine: 'public class Machine extends Base implements Shape',
  Turbo: 'public class Turbo extends Machine',
};

export const isField = (name) => FIELDS.includes(name);
export const useOf = (name) => (isField(name) ? name : `${name}()`);
/** Prints the label and gives a new number, so that each value tells where and when it was made. */
export const note = (label) => `Main.note("${label}")`;

export const modifiersOf = ({ visibility, isStatic, isFinal }) =>
  [visibility, isStatic && 'static', isFinal && 'final'].filter(Boolean).join(' ');

/** A type and those above it, nearest first. */
function lineOf(type) {
  const classes = CLASSES.slice(0, CLASSES.indexOf(type) + 1).reverse();
  return type === 'Base' ? classes : [...classes, 'Shape'];
}

/** All declarations of one name have the same modifiers, which keeps the game valid Java. */
function drawDeclarations(dice, name) {
  const shared = { name, visibility: dice.pick(VISIBILITIES), isStatic: dice.chance(0.2) };
  const owners = CLASSES.filter(() => dice.chance(0.45));
  const mayBeFinal = (owner) => isField(name) || owner === owners.at(-1);
  const members = owners.map((owner) => ({ ...shared, owner, isFinal: mayBeFinal(owner) && dice.chance(0.25) }));
  const fitsInterface = owners.length === 0 || (shared.visibility === 'public' && !shared.isStatic);
  const hasDefault = !isField(name) && fitsInterface && dice.chance(0.5);
  return hasDefault ? [...members, { name, owner: 'Shape', visibility: 'public' }] : members;
}

class Game {
  constructor(members) {
    this.members = members;
  }

  declaredBy(type) {
    return this.members.filter(({ owner }) => owner === type);
  }

  /** The nearest declaration of each name that a type has or inherits. */
  visibleIn(type) {
    const line = lineOf(type).flatMap((owner) => this.declaredBy(owner));
    const visible = line.filter(({ owner, visibility }) => owner === type || visibility !== 'private');
    return visible.filter((member) => visible.find(({ name }) => name === member.name) === member);
  }

  inheritedBy(type) {
    const superclass = CLASSES[CLASSES.indexOf(type) - 1];
    return superclass ? this.visibleIn(superclass).filter(({ visibility }) => visibility !== 'private') : [];
  }
}

function declaration(dice, game, member) {
  const { name, owner, isStatic } = member;
  const value = note(`${owner}.${name}`);
  if (isField(name)) return `${modifiersOf(member)} int ${name} = ${value};\n`;
  const overrides = !isStatic && game.inheritedBy(owner).some((other) => other.name === name);
  const more = overrides && dice.chance(0.5) ? optional(feature('game: super call', ` + super.${name}()`)) : '';
  return java`${owner === 'Shape' ? 'default' : modifiersOf(member)} int ${name}() { return ${value}${more}; }\n`;
}

/** Its `show` method uses every member that it can see. */
function typeText(dice, game, type) {
  const members = game.declaredBy(type).map((member) => optional(declaration(dice, game, member)));
  const uses = game.visibleIn(type).map(({ name }) => optional(`Main.show(${useOf(name)});\n`));
  const [head, modifier] = type === 'Shape' ? ['public interface Shape', 'default'] : [HEADS[type], 'public'];
  return java`\n-- game/${type}.java --\n${head} {\n${members}${modifier} void show${type}() {\n${uses}}\n}`;
}

function usesFromOutside(game, type) {
  const object = type === 'Shape' ? 'plain()' : `new ${type}()`;
  const reachable = (owner) => game.visibleIn(owner).filter(({ visibility }) => visibility !== 'private');
  return lineOf(type)
    .flatMap((owner) => [
      `${object}.show${owner}();`,
      ...reachable(owner).map(({ name }) => `show(((${owner}) ${object}).${useOf(name)});`),
    ])
    .map((use) => optional(`try { ${use} } catch (Throwable thrown) { failed(thrown); }\n`));
}

const mainClass = (uses) => java`
-- game/Main.java --
public class Main {
  private static int notes;
  private static final StringBuilder labels = new StringBuilder();
  public static int note(String label) { labels.append(label).append(' '); return ++notes; }
  public static void show(int value) { System.out.println(labels.append(value)); labels.setLength(0); }
  static void failed(Throwable thrown) {
    // How deep the stack gets differs from run to run.
    labels.setLength(0);
    notes = 0;
    System.out.println(thrown instanceof StackOverflowError ? "[StackOverflowError]" : "[LinkageError] ".concat(thrown.toString()));
  }
  static Shape plain() { return new Shape() {}; }
  public static void main(String[] args) {
    ${uses}
  }
}`;

export function drawHierarchy(dice) {
  const game = new Game([...FIELDS, ...METHODS].flatMap((name) => drawDeclarations(dice, name)));
  const types = TYPES.map((type) => typeText(dice, game, type));
  return { game, text: [mainClass(TYPES.map((type) => usesFromOutside(game, type))), types] };
}
