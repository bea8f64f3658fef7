import { describe, expect, it } from 'vitest';
import * as Acc from '../../src/classfile/access.js';
import * as make from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { readClass } from '../../src/classfile/read.js';
import { openClassPath } from '../../src/game/class-path.js';
import { classFile, flagsOf, jarOf, membersOf, packOf } from './fixtures.js';

const FURNACE = 'net/minecraft/Furnace';
const innerClasses = [{ name: `${FURNACE}$Slot`, outerName: FURNACE, innerName: 'Slot', access: Acc.PRIVATE }];
const game = () =>
  jarOf(
    classFile(
      FURNACE,
      {
        'private final heat:I': {},
        'private fuel()V': {},
        'private static melt()V': {},
        'public final burn()V': { code: [make.call(Op.INVOKESPECIAL, FURNACE, 'fuel', '()V')] },
      },
      { access: Acc.FINAL, innerClasses, permittedSubclasses: ['net/minecraft/Smoker'] },
    ),
    classFile(
      `${FURNACE}$Slot`,
      { 'private <init>(I)V': {} },
      { access: 0, recordComponents: [{ name: 'n', desc: 'I', annotations: [] }] },
    ),
  );

const open = (mods, more) => openClassPath(packOf({ files: { 'game.jar': game() }, mods, ...more }), {});
const widen = (text, more) =>
  open({ alpha: { 'a.accesswidener': text, ...classFile('alpha/Own', { 'private x:I': {} }) } }, more);
const transform = (text, more) => open({ alpha: { 'at.cfg': text } }, { loader: 'neoforge', ...more });
const HEADER = 'accessWidener v2 intermediary\n';

describe('an access widener', () => {
  it.each([
    [`accessible field ${FURNACE} heat I`, 'public final heat:I', 'public final'],
    [`mutable field ${FURNACE} heat I`, 'private heat:I', 'final'],
    [`transitive-accessible\tmethod ${FURNACE} fuel ()V # why`, 'public final fuel()V', 'public final'],
    [`accessible method ${FURNACE} melt ()V`, 'public static melt()V', 'public final'],
    [`extendable method ${FURNACE} fuel ()V`, 'protected fuel()V', 'public'],
    [`extendable method ${FURNACE} burn ()V`, 'public burn()V', 'public'],
    [`extendable method ${FURNACE} fuel ()V\r\naccessible method ${FURNACE} fuel ()V\r\n`, 'public fuel()V', 'public'],
  ])('applies %j', async (lines, member, classFlags) => {
    const classPath = await widen(HEADER + lines);
    expect(membersOf(classPath.header(FURNACE))).toContain(member);
    expect(flagsOf(classPath.header(FURNACE))).toBe(classFlags);
    expect(classPath.problems).toEqual([]);
  });

  it('makes calls of an opened method virtual, and unseals an extendable class', async () => {
    const node = readClass((await widen(`${HEADER}extendable method ${FURNACE} fuel ()V`)).bytes(FURNACE));
    expect(node.methods.at(-1).code.insns.first.op).toBe(Op.INVOKEVIRTUAL);
    expect(node.permittedSubclasses).toBeUndefined();
  });

  it("widens an inner class where its outer class lists it, and a record's constructor", async () => {
    const classPath = await widen(`${HEADER}accessible class ${FURNACE}$Slot`);
    expect(flagsOf(readClass(classPath.bytes(FURNACE)).innerClasses[0])).toBe('public');
    expect(membersOf(classPath.header(`${FURNACE}$Slot`))).toEqual(['public <init>(I)V']);
    expect(classPath.changedByAccessFiles().sort()).toEqual([FURNACE, `${FURNACE}$Slot`]);
  });

  it("leaves a mod's classes alone", async () => {
    const classPath = await widen(`${HEADER}accessible field alpha/Own x I`);
    expect(membersOf(classPath.header('alpha/Own'))).toEqual(['private x:I']);
  });

  it('injects interfaces as a class tweaker', async () => {
    const lines = `inject-interface ${FURNACE} alpha/Hot<Ljava/lang/String;>\nextend-enum net/minecraft/Tier TIN`;
    const classPath = await widen(`classTweaker v2 intermediary\n${lines}`);
    expect(classPath.header(FURNACE).interfaces).toEqual(['alpha/Hot']);
    expect(classPath.problems).toEqual([]);
  });

  it.each([
    ['', 'line 1: it is no header'],
    [`\uFEFF${HEADER}`, 'byte-order mark'],
    [Buffer.from(HEADER, 'utf16le'), 'it is not text in UTF-8'],
    ['accessWidener v2 named', 'is written in named names, but the game runs in intermediary names'],
    ['accessWidener v2 intermediary', 'the game runs in official names', { minecraft: '26.1' }],
    ['classTweaker v1 intermediary', 'Fabric Loader 0.16.9 cannot read', { loaderVersion: '0.16.9' }],
    [`${HEADER}\n  # indented`, 'line 3: it starts with white space'],
    [`${HEADER}mutable class ${FURNACE}`, '"mutable class" is nothing'],
    [`${HEADER}inject-interface ${FURNACE} a/B`, 'is nothing'],
    [`accessWidener v1 intermediary\ntransitive-accessible class ${FURNACE}`, 'is nothing'],
    [`${HEADER}accessible field ${FURNACE} heat`, 'a member and a descriptor'],
    [`${HEADER}accessible class net.minecraft.Furnace`, 'with slashes'],
  ])('stops the game with %j', async (text, fault, more) => {
    expect((await widen(text, more)).problems).toMatchObject([
      { rule: 'bad-access-file', effect: 'crash', mods: ['alpha'], message: expect.stringContaining(fault) },
    ]);
  });

  it('may indent a comment in its first version', async () => {
    expect((await widen('accessWidener v1 intermediary\n  # indented')).problems).toEqual([]);
  });

  it('stops the game when it is absent', async () => {
    const pack = packOf({ mods: { alpha: {} } });
    pack.accessFiles.push({ kind: 'widener', path: 'gone.aw', mod: pack.mods[0] });
    expect((await openClassPath(pack, {})).problems).toMatchObject([
      { effect: 'crash', message: "alpha's access widener gone.aw is not in its jar." },
    ]);
  });

  it('is only a risk when it names a member that is gone', async () => {
    expect((await widen(`${HEADER}accessible field ${FURNACE} heat J`)).problems).toMatchObject([
      { effect: 'risk', message: expect.stringContaining('net.minecraft.Furnace.heat, which the game lacks') },
    ]);
  });
});

describe('an access transformer', () => {
  it.each([
    ['public-f net.minecraft.Furnace heat # why', 'public heat:I'],
    ['\uFEFFdefault net.minecraft.Furnace *', 'final heat:I'],
    ['protected+f net.minecraft.Furnace fuel()V', 'protected final fuel()V'],
    ['public net.minecraft.Furnace *()', 'public static melt()V'],
    ['private net.minecraft.Furnace burn()V', 'public final burn()V'],
    ['public net.minecraft.Furnace heat\nprotected net.minecraft.Furnace heat', 'public final heat:I'],
  ])('applies %j', async (text, member) => {
    expect(membersOf((await transform(text)).header(FURNACE))).toContain(member);
  });

  it('makes a protected inner class public in its own file', async () => {
    const classPath = await transform('protected net.minecraft.Furnace$Slot');
    expect(flagsOf(classPath.header(`${FURNACE}$Slot`))).toBe('public');
    expect(flagsOf(readClass(classPath.bytes(FURNACE)).innerClasses[0])).toBe('protected');
  });

  it.each(['open net.minecraft.Furnace', 'public', 'public net.minecraft.Furnace fuel(Q)V'])(
    'stops the game with %j',
    async (text) => {
      expect((await transform(text)).problems).toMatchObject([
        { effect: 'crash', message: expect.stringContaining('line 1') },
      ]);
    },
  );

  it('may have a stray word on Forge, where no other fault is certain', async () => {
    const classPath = await transform('`\npublic net.minecraft.Furnace heat', { loader: 'forge' });
    expect(classPath.problems).toEqual([]);
    expect(membersOf(classPath.header(FURNACE))).toContain('public final heat:I');
    expect((await transform('open net.minecraft.Furnace', { loader: 'forge' })).problems[0].condition).toBeDefined();
    expect((await transform('`')).problems[0]).not.toHaveProperty('condition');
  });

  it('stops the game when another disagrees about final', async () => {
    const file = (sign) => ({ 'at.cfg': `public${sign}f net.minecraft.Furnace heat` });
    const { problems } = await open({ alpha: file('-'), beta: file('+') }, { loader: 'forge', minecraft: '1.20.1' });
    expect(problems).toMatchObject([{ effect: 'crash', mods: ['beta', 'alpha'] }]);
  });
});
