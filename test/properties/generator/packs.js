import fc from 'fast-check';
import { Dice } from './dice.js';
import { drawGame } from './injectors/game.js';
import { drawMods } from './injectors/mods.js';
import { drawHierarchy } from './members/game.js';
import { drawHierarchyMods } from './members/mods.js';
import { feature, indent, optional, walk } from './text.js';

const COMPILERS = [
  ['game-javac', 0.25, 'game without variable tables', '-g:source,lines'],
  ['game-javac', 0.1, 'game without debug tables', '-g:none'],
  ['game-javac', 0.15, 'game for Java 8', '-g -source 8 -target 8'],
  ['mod-javac', 0.1, 'mods without variable tables', '-g:source,lines'],
];

/** Older compilers call private members in other ways. */
const JAVA_8_COMPILERS = [
  ['game-javac', 0.3, 'game for Java 8', '-g -source 8 -target 8'],
  ['mod-javac', 0.3, 'mods for Java 8', '-g -source 8 -target 8'],
];

function drawOptions(dice, compilers) {
  const drawn = new Map(compilers.filter(([, chance]) => dice.chance(chance)).map((each) => [each[0], each]));
  return [...drawn.values()].map(([key, , name, flags]) => optional(feature(`javac: ${name}`, `${key}: ${flags}\n`)));
}

/** A pack as the text of a case file, without a description. */
class GeneratedPack {
  /** `mayFail` is false for a pack that is valid, and whose handlers change nothing. */
  constructor(tree, mayFail, reductions = new Map()) {
    Object.assign(this, { tree, mayFail, reductions });
    const pieces = [];
    this.#walk((part) => typeof part !== 'object' && pieces.push(part));
    this.source = indent(pieces.join(''));
  }

  #walk(visit, root = this.tree) {
    walk(root, this.reductions, visit);
  }

  #branches(key, root) {
    const found = new Set();
    this.#walk((part) => part[key] !== undefined && found.add(part), root);
    return [...found];
  }

  /** The features of the whole pack, or of those of its handlers that `handlers` names. */
  features(handlers) {
    const root = handlers ? this.#branches('handler').filter(({ handler }) => handlers.has(handler)) : this.tree;
    return new Set(this.#branches('feature', root).map((branch) => branch.feature));
  }

  /** Each way to simplify one branch. The mods come last in the text and first here, as they hold the game in place. */
  steps() {
    return this.#branches('simpler', this.tree.toReversed()).flatMap((branch) =>
      branch.simpler.map((to) => [branch, to]),
    );
  }

  /** A simpler pack may be invalid, or may not even compile. */
  reduced([branch, to]) {
    return new GeneratedPack(this.tree, true, new Map(this.reductions).set(branch, to));
  }

  [fc.toStringMethod]() {
    return this.source;
  }
}

function drawInjectorPack(dice, mayFail) {
  const game = drawGame(dice);
  return [drawOptions(dice, COMPILERS), game.text, drawMods(dice, game.methods, mayFail)];
}

function drawMemberPack(dice) {
  const { game, text } = drawHierarchy(dice);
  return [drawOptions(dice, JAVA_8_COMPILERS), text, drawHierarchyMods(dice, game)];
}

class PackArbitrary extends fc.Arbitrary {
  constructor(drawTree, { mayFail }) {
    super();
    Object.assign(this, { drawTree, mayFail });
  }

  generate(random) {
    const tree = this.drawTree(new Dice(random), this.mayFail);
    return new fc.Value(new GeneratedPack(tree, this.mayFail), undefined);
  }

  canShrinkWithoutContext(value) {
    return value instanceof GeneratedPack;
  }

  /** The context is the number of steps that led nowhere. They are tried again last, as they rarely work later. */
  shrink(pack, skipped = 0) {
    const steps = pack.steps();
    const order = steps.map((_, index) => (index + skipped) % steps.length);
    return fc.Stream.of(...order).map((index) => new fc.Value(pack.reduced(steps[index]), index));
  }
}

/** Packs that start, and whose handlers only record that they ran. */
export const validPacks = new PackArbitrary(drawInjectorPack, { mayFail: false });
/** Packs with guesses, rivalries, faults and handlers that change what the game does. */
export const riskyPacks = new PackArbitrary(drawInjectorPack, { mayFail: true });
/** Packs whose mixins meet over the fields and methods of a class hierarchy. */
export const memberPacks = new PackArbitrary(drawMemberPack, { mayFail: true });
