// The interfaces through which a mod reaches a target. Each gives its `file`, and the `uses` that call it.
import { feature, java, optional } from '../text.js';
import { isField, METHODS, note } from './game.js';

const capitalised = (name) => name[0].toUpperCase() + name.slice(1);

/** The mixin implements it in the ordinary way, or with `@Implements` and prefixed methods. */
export function drawDuck({ dice, mod, label, number, members, inherited, isInterface }) {
  const type = `${mod}.Duck${number}`;
  const isFree = (name) =>
    !inherited.some((member) => member.name === name) &&
    members.every(
      (member) => member.name !== name || isInterface || (member.visibility === 'public' && !member.isStatic),
    );
  const name = dice.pick(METHODS.filter(isFree));
  if (!name) return undefined;
  const isDeclared = members.some((member) => member.name === name);
  const isSoft = !isInterface && !isDeclared && dice.chance(0.5);
  const hasDefault = dice.chance(isDeclared || isSoft ? 0.3 : 0.8);
  const method = hasDefault
    ? feature('duck: default method', `default int ${name}() { return ${note(`${label}.duck`)}; }`)
    : feature('duck: abstract method', `int ${name}();`);
  const duck = {
    file: java`\n-- ${mod}/Duck${number}.java --\npublic interface Duck${number} { ${method} }`,
    member: { name, visibility: 'public', isAbstract: !hasDefault },
    uses: [`((${type}) (Object) this).${name}()`],
  };
  if (!isSoft) return { ...duck, clause: ` ${isInterface ? 'extends' : 'implements'} ${type}` };
  const intrinsic = dice.pick(['', '@Intrinsic', '@Intrinsic(displace = true)']);
  const text = `${intrinsic} public int duck$${name}() { return ${note(`${label}.soft`)}; }\n`;
  return {
    ...duck,
    annotation: `@Implements(@Interface(iface = ${type}.class, prefix = "duck$"${dice.chance(0.15) ? ', unique = true' : ''}))\n`,
    text: feature(`duck: @Implements ${intrinsic}`.trim(), text),
  };
}

/** An accessor may take a name that other members have. */
function drawAccessor(dice, type, { name, isStatic, isFinal }) {
  const own = dice.chance(0.25) ? dice.pick(METHODS) : undefined;
  const annotation = `@${isField(name) ? 'Accessor' : 'Invoker'}${own ? `("${name}")` : ''}`;
  const receiver = isStatic ? type : `((${type}) (Object) this)`;
  const declare = (head) => (isStatic ? `static ${head} { throw new AssertionError(); }\n` : `${head};\n`);
  if (!isField(name) || own || dice.chance(0.5)) {
    const method = own ?? `${isField(name) ? 'get' : 'call'}${capitalised(name)}`;
    return { text: `${annotation} ${declare(`int ${method}()`)}`, use: `${receiver}.${method}()` };
  }
  const mutable = dice.chance(isFinal ? 0.85 : 0.2) ? '@Mutable ' : '';
  const method = `set${capitalised(name)}`;
  return {
    text: `${mutable}${annotation} ${declare(`void ${method}(int value)`)}`,
    statement: `${receiver}.${method}(500)`,
  };
}

export function drawAccessors({ dice, mod, number, target, declared }) {
  const member = dice.pick(declared);
  if (!member) return undefined;
  const type = `Access${number}`;
  const { text, use, statement } = drawAccessor(dice, type, member);
  const file = java`\n-- ${mod}/mixin/${type}.java --\n@Mixin(${target}.class)\npublic interface ${type} {\n${optional(text)}}`;
  return {
    file: feature(`accessor: ${member.isStatic ? 'static' : 'instance'}`, file),
    uses: use ? [use] : [],
    statement,
  };
}
