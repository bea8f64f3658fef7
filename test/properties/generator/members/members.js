// The fields and methods of one mixin. Each has its modifiers, its `text`, and the `uses` that show its effect.
import { feature, java, reducible } from '../text.js';
import { isField, modifiersOf, note, useOf, VISIBILITIES } from './game.js';

/** A value that may lean on the members before it, from a lambda or an inner class too. */
function drawValue({ dice, label, members, inherited, isInterface }, { name, isStatic }) {
  const usable = members.filter((other) => !other.isHidden && (other.isStatic || !isStatic));
  const other = dice.pick(usable);
  const plain = note(`${label}.${name}`);
  const value = other && dice.chance(0.4) ? reducible(`${plain} + ${useOf(other.name)}`, plain) : plain;
  const hasSuper =
    !isStatic && !isField(name) && inherited.some((member) => member.name === name && !member.isAbstract);
  const wrapped = dice.oneOf([
    [8, () => value],
    [1, () => feature('mixin: lambda', java`((IntSupplier) () -> ${value}).getAsInt()`)],
    [
      !isInterface,
      () =>
        feature(
          'mixin: inner class',
          java`new IntSupplier() { public int getAsInt() { return ${value}; } }.getAsInt()`,
        ),
    ],
    [8 * hasSuper, () => feature('mixin: super call', java`${value} + super.${name}()`)],
  ]);
  return reducible(wrapped, plain);
}

function written(mixin, member, annotation, kind) {
  const { name } = member;
  const head = `${annotation} ${mixin.isInterface ? 'default' : modifiersOf(member)} int ${name}`;
  const value = drawValue(mixin, member);
  const text = isField(name) ? java`${head} = ${value};\n` : java`${head}() { return ${value}; }\n`;
  return { ...member, kind, text: feature(`mixin: ${kind} ${isField(name) ? 'field' : 'method'}`, text) };
}

function added(mixin, name) {
  const { dice, isInterface } = mixin;
  const isStatic = !isInterface && dice.chance(0.2);
  const visibility = isStatic && dice.chance(0.95) ? 'private' : dice.pick(VISIBILITIES);
  const member = { name, isStatic, visibility, isFinal: dice.chance(0.1) };
  // Whether a name that is made unique in one target spoils another depends on which class loads first.
  const [annotation, kind] =
    !mixin.isShared && dice.chance(0.5)
      ? [dice.chance(0.15) ? '@Unique(silent = true)' : '@Unique', 'unique']
      : ['', 'plain'];
  return mixin.allows(member) ? written(mixin, member, annotation, kind) : undefined;
}

/** Mostly as the target declares it. One that the target lacks may still come from another mod. */
function counterpart({ dice, declared, isInterface }, name) {
  const real = declared.find((member) => member.name === name);
  if (!real) return dice.chance(0.1) ? { name, visibility: dice.pick(VISIBILITIES) } : undefined;
  const visibility = dice.chance(0.85) ? real.visibility : dice.pick(VISIBILITIES);
  const isStatic = !isInterface && dice.chance(0.02) ? !real.isStatic : real.isStatic;
  return { name, visibility, isStatic, wasFinal: real.isFinal };
}

/** A shadow may go by another name than its target's member. */
function drawSpelling({ dice, isShared }, name) {
  const [local, ...attributes] = dice.oneOf([
    [10, () => [name]],
    [!isField(name), () => [feature('mixin: shadow prefix', `shadow$${name}`)]],
    [1, () => [feature('mixin: shadow alias', `${name}Alias`), `aliases = "${name}"`]],
  ]);
  return { local, attributes: [...attributes, ...(isShared ? ['remap = false'] : [])].join(', ') };
}

function shadow(mixin, name) {
  const { dice } = mixin;
  const member = counterpart(mixin, name);
  if (!member || !mixin.allows(member)) return undefined;
  const { local, attributes } = drawSpelling(mixin, name);
  const isMutable = isField(name) && dice.chance(0.4);
  const marks = `${member.wasFinal || dice.chance(0.05) ? '@Final' : ''} ${isMutable ? '@Mutable' : ''}`;
  const head = java`@Shadow(${attributes}) ${marks} ${mixin.isInterface ? 'default' : modifiersOf(member)} int ${local}`;
  const isWritten = isField(name) && dice.chance(isMutable || !member.wasFinal ? 0.6 : 0.1);
  return {
    ...member,
    isHidden: local !== name,
    text: feature(`mixin: shadow ${isField(name) ? 'field' : 'method'}`, [
      head,
      isField(name) ? ';\n' : '() { return 0; }\n',
    ]),
    uses: [
      ...(isWritten ? [feature('mixin: write to a shadow', [local, ' += 100'])] : []),
      [local, isField(name) ? '' : '()'],
    ],
  };
}

function overwrite(mixin, name) {
  const member = isField(name) ? undefined : counterpart(mixin, name);
  if (!member || !mixin.allows(member)) return undefined;
  return written(mixin, member, mixin.dice.chance(0.1) ? '@Overwrite @Final' : '@Overwrite', 'overwrite');
}

/** Undefined where Java would not let the mixin declare what was drawn. */
export function drawMember(mixin, name) {
  const member = mixin.dice.pick([added, added, shadow, shadow, overwrite])(mixin, name);
  return member && { uses: [useOf(name)], ...member };
}

/** An injector aimed at one of the names, which may by then be another mod's. */
export function drawInjector({ dice, label, target, declared, handlerModifier, isInterface }, name, index) {
  const isStatic = !isInterface && declared.some((member) => member.name === name && member.isStatic);
  const into = `method = "${name}"`;
  const call = `method = "show${target}", at = @At(value = "INVOKE", target = "${name}()I")`;
  const value = note(`${label}.h${index}`);
  const [annotation, attributes, signature, body] = dice.pick([
    ['Inject', `${into}, at = @At("HEAD")`, 'void #(CallbackInfoReturnable<Integer> cir)', `${value};`],
    ['ModifyReturnValue', `${into}, at = @At("RETURN")`, 'int #(int value)', `return value + ${value};`],
    ['WrapMethod', into, 'int #(Operation<Integer> original)', `return original.call() + ${value};`],
    ['ModifyExpressionValue', call, 'int #(int value)', `return value + ${value};`],
    [
      'WrapOperation',
      call,
      `int #(${isStatic ? '' : `${target} self, `}Operation<Integer> original)`,
      `return original.call(${isStatic ? '' : 'self'}) + ${value};`,
    ],
  ]);
  const head = `${handlerModifier} ${isStatic ? 'static ' : ''}${signature.replace('#', `h${index}`)}`;
  return feature('mixin: injector into a member', `@${annotation}(${attributes}, require = 0)\n${head} { ${body} }\n`);
}
