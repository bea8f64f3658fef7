import { describe, expect, it } from 'vitest';
import { openClassPath } from '../../src/game/class-path.js';
import { classFile, jarOf, packOf } from './fixtures.js';

const classes = (...names) => Object.assign({}, ...names.map((name) => classFile(name)));
const mods = {
  lithium: classes('me/jelly/mods/lithium/common/A', 'me/jelly/mods/lithium/common/B'),
  addon: classes('org/addon/A', 'org/addon/B', 'org/addon/C', 'me/jelly/mods/sodium/Bridge'),
};
const open = (game, more) => openClassPath(packOf({ mods, files: game && { 'game.jar': jarOf(game) }, ...more }), {});

describe('why a class is absent', () => {
  it.each([
    ['net/minecraft/class_1', 'game-not-given'],
    ['com/mojang/blaze3d/Window', 'game-not-given'],
    ['com/mojang/brigadier/Command', 'unknown'],
    ['net/minecraft/launchwrapper/Launch', 'unknown'],
    ['net/fabricmc/loader/api/FabricLoader', 'unknown'],
    ['org/spongepowered/asm/mixin/Mixin', 'unknown'],
    ['java/lang/NotYetInvented', 'unknown'],
    ['net/fabricmc/fabric/api/Event', 'absent-mod'],
    ['me/jelly/mods/lithium/common/Gone', 'missing'],
    ['me/jelly/mods/lithium/api/Gone', 'missing'],
    ['me/jelly/mods/sodium/Renderer', 'absent-mod'],
    ['org/other/Thing', 'absent-mod'],
  ])('without the game, %s is %s', async (name, absence) => {
    expect((await open(undefined, { minecraft: '1.20.1' })).absence(name)).toBe(absence);
  });

  it('cannot tell a mod from the game in a pack that never mentions Minecraft', async () => {
    expect((await open()).absence('game/Furnace')).toBe('game-not-given');
  });

  it("knows a given game's packages, and those of its libraries", async () => {
    const classPath = await open(classFile('game/Furnace', {}, { superName: 'engine/core/Block' }));
    const names = ['game/Gone', 'game/client/Gone', 'engine/core/Entity', 'gamma/Energy'];
    expect(names.map(classPath.absence)).toEqual(['missing', 'missing', 'unknown', 'absent-mod']);
  });

  it("does not miss the client's classes in a server's jar", async () => {
    const server = classes('net/minecraft/server/MinecraftServer');
    expect((await open(server)).absence('net/minecraft/class_310')).toBe('game-not-given');
    expect((await open(server, { side: 'server' })).absence('net/minecraft/class_310')).toBe('missing');
  });
});

describe('the class path', () => {
  it('takes a class from the first jar that has it, and knows the JDK', async () => {
    const classPath = await open(classFile('org/addon/A', { 'own:I': {} }));
    expect(classPath.ownerOf('org/addon/A')).toBe('game');
    expect(classPath.header('org/addon/A').fields).toHaveLength(1);
    expect(classPath.ownerOf('org/addon/B').id).toBe('addon');
    expect(classPath.header('java/util/ArrayList').superName).toBe('java/util/AbstractList');
  });

  it('finds a class that only a versioned folder has', async () => {
    const classPath = await open({
      ...classes('game/A'),
      'META-INF/versions/17/game/B.class': classes('game/B')['game/B.class'],
    });
    expect(classPath.header('game/B').name).toBe('game/B');
  });

  it('has no header for a damaged class', async () => {
    expect((await open({ 'game/A.class': 'not a class' })).header('game/A')).toBeUndefined();
  });
});
