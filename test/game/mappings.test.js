import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import * as Acc from '../../src/classfile/access.js';
import * as make from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { readClass } from '../../src/classfile/read.js';
import { openClassPath } from '../../src/game/class-path.js';
import { loadNames } from '../../src/game/names.js';
import { jar, tempFolder } from '../support/jars.js';
import { classFile, jarOf, membersOf, packOf } from './fixtures.js';

const [MOB, WOLF, TICKER] = ['class_1', 'class_2', 'class_3'].map((name) => `net/minecraft/${name}`);

function obfuscatedGame() {
  const factory = {
    tag: 6,
    owner: 'java/lang/invoke/LambdaMetafactory',
    name: 'metafactory',
    desc: '()V',
    isInterface: false,
  };
  const code = [
    make.field(Op.GETFIELD, 'b', 'a', 'I'),
    make.call(Op.INVOKEVIRTUAL, 'b', 'b', '()V'),
    make.indy('a', '()Lc;', { handle: factory, args: [{ type: 'method-type', value: '()V' }] }),
  ];
  return jarOf(
    classFile('a', { 'a:I': {}, 'a(Lb;[I)V': {}, 'static b()V': {}, 'private c()V': {} }),
    classFile('b', { 'a(Lb;[I)V': { code }, 'a()V': {}, 'c()V': {} }, { superName: 'a', interfaces: ['c'] }),
    classFile('b$1', {}, { sourceFile: 'SourceFile' }),
    classFile('c', { 'a()V': {} }, { access: Acc.INTERFACE }),
  );
}

const TINY_1 = `v1\tofficial\tintermediary
# INTERMEDIARY-COUNTER class 3
CLASS\ta\t${MOB}
FIELD\ta\tI\ta\tfield_1
METHOD\ta\t(Lb;[I)V\ta\tmethod_1
METHOD\ta\t()V\tb\tmethod_2
METHOD\ta\t()V\tc\tmethod_3
CLASS\tb\t${WOLF}
METHOD\tc\t()V\ta\tmethod_4
CLASS\tc\t${TICKER}
`;
const TSRG = `a ${MOB}
\ta field_1
\ta (Lb;[I)V method_1
\tb ()V method_2
\tc ()V method_3
b ${WOLF}
c ${TICKER}
\ta ()V method_4
`;
const TSRG_2_LINES = TSRG.replaceAll('\n', ' 7\n').replace('method_2 7\n', 'method_2 7\n\t\tstatic\n\t\t0 o p_1_ 1\n');
const proguard = ([mob, wolf, ticker], [field, bite, spawn, think, tick]) => `# compiler: R8
${mob} -> a:
# {"fileName":"Mob.java","id":"sourceFile"}
    int ${field} -> a
    3:7:void ${bite}(${wolf},int[]) -> a
    8:8:void other.Class.inlined():1:1 -> a
    9:9:void ${spawn}():12:12 -> b
    void ${think}() -> c
${wolf} -> b:
${ticker} -> c:
    void ${tick}() -> a
`;
const MOJANG = proguard(
  ['Mob', 'Wolf', 'Ticker'].map((name) => `net.minecraft.world.${name}`),
  ['health', 'bite', 'spawn', 'think', 'tick'],
);

const FORMATS = {
  'Tiny 1': TINY_1,
  'Tiny 2': `tiny\t2\t0\tintermediary\tofficial\tnamed\n\tescaped-names
c\t${MOB}\ta\tMob\n\tc\tA comment.\n\tf\tI\tfield_1\ta\t\n\tm\t(L${WOLF};[I)V\tmethod_1\ta\tbite\n\t\tp\t1\t\t\twolf
\tm\t()V\tmethod_2\tb\t\n\tm\t()V\tmethod_3\tc\t\nc\t${WOLF}\tb\t\nc\t${TICKER}\tc\t\n\tm\t()V\tmethod_4\ta\t\n`,
  SRG: `PK: . net/minecraft\nCL: a ${MOB}\nCL: b ${WOLF}\nCL: c ${TICKER}\nFD: a/a ${MOB}/field_1
MD: a/a (Lb;[I)V ${MOB}/method_1 (L${WOLF};[I)V\nMD: a/b ()V ${MOB}/method_2 ()V\nMD: a/c ()V ${MOB}/method_3 ()V
MD: c/a ()V ${TICKER}/method_4 ()V\n`,
  TSRG,
  'TSRG 2': `tsrg2 obf srg id\n${TSRG_2_LINES}`,
  ProGuard: proguard(
    [MOB, WOLF, TICKER].map((name) => name.replaceAll('/', '.')),
    ['field_1', 'method_1', 'method_2', 'method_3', 'method_4'],
  ),
  'a jar': jar({ 'mappings/mappings.tiny': TINY_1 }),
  gzip: gzipSync(TINY_1),
  'a byte-order mark and CRLF': `\uFEFF${TINY_1.replaceAll('\n', '\r\n')}`,
  'trailing spaces': TINY_1.replaceAll('\n', '  \n'),
  'UTF-16': Buffer.from(`\uFEFF${TSRG}`, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\uFEFF${TSRG}`, 'utf16le').swap16(),
};

const filesOf = (...contents) => contents.map((content) => path.join(tempFolder({ mappings: content }), 'mappings'));
const open = (mappings, more) =>
  openClassPath(packOf({ files: { 'game.jar': obfuscatedGame() }, ...more }), { mappings: filesOf(...mappings) });

describe('renaming the game', () => {
  it.each(Object.keys(FORMATS))('follows overrides, inherited members and lambdas with %s', async (format) => {
    const classPath = await open([FORMATS[format]]);
    const wolf = readClass(classPath.bytes(WOLF));
    expect(wolf).toMatchObject({ superName: MOB, interfaces: [TICKER] });
    // A method that has a private namesake above it overrides nothing.
    expect(membersOf(wolf)).toEqual([`method_1(L${WOLF};[I)V`, 'method_4()V', 'c()V']);
    expect(membersOf(classPath.header(WOLF))).toEqual(membersOf(wolf));
    expect(wolf.methods[0].code.insns.toArray().map(({ name }) => name)).toEqual(['field_1', 'method_2', 'method_4']);
    expect([...classPath.classNames()]).toEqual([MOB, WOLF, `${WOLF}$1`, TICKER]);
  });

  it('names the source file after the outermost class', async () => {
    expect(readClass((await open([TINY_1])).bytes(`${WOLF}$1`)).sourceFile).toBe('class_2.java');
  });

  it('chains a second file onto the first', async () => {
    const classPath = await open([TSRG, `${MOB} game/Mob\n\tfield_1 health\n\tmethod_1 (L${WOLF};[I)V bite\n`]);
    expect(membersOf(classPath.header('game/Mob')).slice(0, 2)).toEqual(['health:I', `bite(L${WOLF};[I)V`]);
  });

  it("gives Forge Mojang's classes with SRG members, in either order", async () => {
    const srg =
      'tsrg2 obf srg id\na net/minecraft/src/C_1_ 1\n\ta f_1_ 1\n\ta (Lb;[I)V m_2_ 2\nb net/minecraft/src/C_2_ 2\n';
    for (const files of [
      [srg, MOJANG],
      [MOJANG, srg],
    ]) {
      const mob = (await open(files, { loader: 'forge' })).header('net/minecraft/world/Mob');
      expect(membersOf(mob).slice(0, 2)).toEqual(['f_1_:I', 'm_2_(Lnet/minecraft/world/Wolf;[I)V']);
    }
  });

  it('leaves a game alone that has its run-time names already', async () => {
    const entries = classFile(MOB, { 'field_1:I': {} });
    const classPath = await open([TINY_1], { files: { 'game.jar': jarOf(entries) } });
    expect(Buffer.compare(classPath.bytes(MOB), entries[`${MOB}.class`])).toBe(0);
  });

  it.each([
    ['', 'it is empty'],
    [Buffer.from('a é\n', 'latin1'), 'it is not text in UTF-8'],
    ['<html></html>', 'its first line is not that of'],
    ['v1\tofficial\tintermediary\n', 'it lists no class'],
    [`${TINY_1}METHOD\ta\t()V\tb`, 'line 11 is not valid, as it should give 2 names'],
    [`${TSRG}\tb (Lb m_1_`, '"(Lb" is no descriptor'],
    [jar({ 'readme.txt': '' }), 'an archive with no .tiny'],
    [gzipSync(TINY_1).subarray(0, 30), 'unexpected end of file'],
    ['x y\n', 'has none of the classes that the mappings list'],
    [
      `a ${MOB}\n${Array.from({ length: 12 }, (_, n) => `\tz${n} field_${n}\n`).join('')}`,
      'they are for another version',
    ],
  ])('refuses mappings with one message: %#', async (content, message) => {
    await expect(open([content])).rejects.toThrow(message);
  });
});

describe('mappings without the game', () => {
  const files = { 'libraries/net/fabricmc/intermediary/1.19.2/intermediary-1.19.2.jar': FORMATS['a jar'] };

  it.each([
    [[MOB], true],
    [['net/minecraft/class_9'], false],
    [[`${MOB}$class_9`], false],
    [[`${MOB}$1`], undefined],
    [['net/minecraft/server/Main'], undefined],
    [[WOLF, 'method_1', `(L${WOLF};[I)V`], true],
    [[WOLF, 'field_1'], true],
    [[MOB, 'method_1', '()V'], false],
    [[MOB, 'method_1', '(Lnet/minecraft/server/Main;)V'], undefined],
    [[MOB, 'method_9'], false],
    [[MOB, 'toString', '()Ljava/lang/String;'], undefined],
    [[MOB, '<init>', '()V'], undefined],
    [['alpha/Own', 'method_9'], undefined],
  ])("from the pack's intermediary, %j is %s", async (question, answer) => {
    expect((await openClassPath(packOf({ files }), {})).mappingsKnow(...question)).toBe(answer);
  });

  it("prove more when they are Mojang's, unless the loader patches the game", async () => {
    const answers = async (loader) => {
      const { mappingsKnow } = await openClassPath(packOf({ loader }), { mappings: filesOf(MOJANG) });
      return [mappingsKnow('net/minecraft/world/Cat'), mappingsKnow('net/minecraft/world/Mob', 'purr', '()V')];
    };
    expect(await answers('fabric')).toEqual([false, false]);
    expect(await answers('neoforge')).toEqual([undefined, undefined]);
  });

  it('are left out with a note when those that were found are damaged', async () => {
    const classPath = await openClassPath(packOf({ files: { [Object.keys(files)[0]]: 'PK\x03\x04' } }), {});
    expect(classPath.notes).toEqual([
      expect.stringContaining('pass --download'),
      expect.stringContaining('intermediary-1.19.2.jar cannot be read'),
    ]);
  });

  describe('give readable names', () => {
    const text = `net.minecraft.class_1.method_1(L${WOLF};) class_2$1.field_1 lambda$method_1$0 method_10 my_field_1x`;

    it("from Mojang's file and the pack's intermediary", async () => {
      expect((await loadNames(packOf({ files }), { names: filesOf(MOJANG) })).readable(text)).toBe(
        'net.minecraft.world.Mob.bite(Lnet/minecraft/world/Wolf;) Wolf$1.health lambda$bite$0 method_10 my_field_1x',
      );
    });

    it('from a file that has both', async () => {
      const yarn = `tiny\t2\t0\tintermediary\tnamed\nc\t${MOB}\tnet/minecraft/MobEntity\n\tf\tI\tfield_1\thp\n`;
      expect((await loadNames(packOf(), { names: filesOf(yarn) })).readable('class_1.field_1')).toBe('MobEntity.hp');
    });

    it('for SRG members', async () => {
      const srg = 'a net/minecraft/src/C_1_\n\ta f_1_\n\tb ()V func_2_a\n';
      expect((await loadNames(packOf(), { names: filesOf(MOJANG, srg) })).readable('f_1_ func_2_a()')).toBe(
        'health spawn()',
      );
    });

    it('or say what is lacking', async () => {
      await expect(loadNames(packOf(), { names: filesOf(MOJANG) })).rejects.toThrow(
        'need the intermediary or SRG file',
      );
    });
  });
});
