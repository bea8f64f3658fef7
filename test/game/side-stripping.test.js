import { describe, expect, it } from 'vitest';
import * as make from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { readClass } from '../../src/classfile/read.js';
import { openClassPath } from '../../src/game/class-path.js';
import { annotation, classFile, membersOf, mixinFile, packOf } from './fixtures.js';

const sided = (desc, more) => annotation(desc, { value: { tag: 'e', type: 'LSide;', value: 'CLIENT' }, ...more });
const ENVIRONMENT = sided('Lnet/fabricmc/api/Environment;');
const ONLY_IN = sided('Lnet/minecraftforge/api/distmarker/OnlyIn;');
const NEO_ONLY_IN = sided('Lnet/neoforged/api/distmarker/OnlyIn;');
const SIDE_ONLY = sided('Lnet/minecraftforge/fml/relauncher/SideOnly;');
const CLIENT_ONLY = annotation('Lorg/quiltmc/loader/api/minecraft/ClientOnly;');

const open = (entries, more) => openClassPath(packOf({ mods: { alpha: entries }, side: 'server', ...more }), {});

function members(mark) {
  const handle = (owner, name) => ({ tag: 6, owner, name, desc: '()V', isInterface: false });
  const args = [{ type: 'handle', value: handle('a/A', 'lambda$0') }];
  const lambda = make.indy('run', '()Ljava/lang/Runnable;', { handle: handle('a/Factory', 'link'), args });
  return { 'draw()V': { annotations: [mark], code: [lambda] }, 'synthetic lambda$0()V': {}, 'tick()V': {} };
}

describe('side stripping', () => {
  it.each([
    ['fabric', ENVIRONMENT],
    ['quilt', ENVIRONMENT],
    ['quilt', CLIENT_ONLY],
    ['forge', ONLY_IN],
    ['forge', SIDE_ONLY],
    ['neoforge', NEO_ONLY_IN],
  ])('%s refuses a class of the other side', async (loader, mark) => {
    const entries = classFile('a/A', {}, { annotations: [mark] });
    const server = await open(entries, { loader });
    expect([server.absence('a/A'), server.bytes('a/A'), server.header('a/A')]).toEqual([
      'wrong-side',
      undefined,
      undefined,
    ]);
    expect((await open(entries, { loader, side: 'client' })).header('a/A').name).toBe('a/A');
  });

  it.each([
    [{ loader: 'fabric' }, ENVIRONMENT, ['lambda$0()V', 'tick()V']],
    [{ loader: 'quilt' }, CLIENT_ONLY, ['tick()V']],
    [{ loader: 'forge' }, SIDE_ONLY, ['tick()V']],
    [{ loader: 'forge' }, ONLY_IN, ['draw()V', 'lambda$0()V', 'tick()V']],
    [{ loader: 'fabric' }, ONLY_IN, ['draw()V', 'lambda$0()V', 'tick()V']],
  ])('leaves Mixin these members of a target on %j', async (pack, mark, left) => {
    expect(membersOf((await open(classFile('a/A', members(mark)), pack)).header('a/A'))).toEqual(left);
  });

  it('strips a mixin on Forge, and nothing on recent NeoForge', async () => {
    const left = async (pack) => membersOf((await open(mixinFile('a/A', 'b/B', members(ONLY_IN)), pack)).header('a/A'));
    expect(await left({ loader: 'forge' })).toEqual(['tick()V']);
    expect(await left({ loader: 'neoforge', minecraft: '1.21.10' })).toHaveLength(3);
  });

  it('strips one interface without refusing the class', async () => {
    const one = sided('Lnet/fabricmc/api/EnvironmentInterface;', { itf: { tag: 'c', value: 'La/Drawn;' } });
    const many = annotation('Lnet/fabricmc/api/EnvironmentInterfaces;', {
      value: { tag: '[', value: [{ tag: '@', value: one }] },
    });
    for (const mark of [one, many]) {
      const classPath = await open(classFile('a/A', {}, { annotations: [mark], interfaces: ['a/Drawn', 'a/Ticked'] }));
      expect(classPath.header('a/A').interfaces).toEqual(['a/Ticked']);
    }
  });

  it('discards the initial value of a stripped field on Fabric', async () => {
    const code = [make.field(Op.PUTFIELD, 'a/A', 'frames', 'J')];
    const classPath = await open(
      classFile('a/A', { 'frames:J': { annotations: [ENVIRONMENT] }, '<init>()V': { code } }),
    );
    const node = readClass(classPath.bytes('a/A'));
    expect(node.fields).toEqual([]);
    expect(node.methods[0].code.insns.toArray().map(({ op }) => op)).toEqual([Op.POP2, Op.POP]);
  });

  it('strips on Quilt what requires an absent mod', async () => {
    const requires = (id) => ({
      annotations: [
        annotation('Lorg/quiltmc/loader/api/Requires;', { value: { tag: '[', value: [{ tag: 's', value: id }] } }),
      ],
    });
    const classPath = await open(classFile('a/A', { 'kept:I': requires('alpha'), 'gone:I': requires('beta') }), {
      loader: 'quilt',
    });
    expect(membersOf(classPath.header('a/A'))).toEqual(['kept:I']);
  });
});
