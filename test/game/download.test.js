import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { openClassPath } from '../../src/game/class-path.js';
import { loadNames } from '../../src/game/names.js';
import { jar, tempFolder } from '../support/jars.js';
import { classFile, jarOf, mixinFile, packOf } from './fixtures.js';

const MOB = 'net/minecraft/class_1';
const INTERMEDIARY = '/maven/net/fabricmc/intermediary/1.20.1/intermediary-1.20.1.jar';
const sha1 = (content) => createHash('sha1').update(content).digest('hex');

let server, served, requests;

function publish(base) {
  const files = {};
  const listed = (name, content) => {
    files[name] = content;
    return { url: base + name, sha1: sha1(content) };
  };
  const version = JSON.stringify({
    downloads: {
      client: listed('/client.jar', jarOf(classFile('a'))),
      client_mappings: listed('/client.txt', 'net.minecraft.world.Mob -> a:\n'),
    },
    libraries: [
      {
        name: 'com.mojang:brigadier:1',
        downloads: { artifact: listed('/b.jar', jarOf(classFile('com/mojang/Command'))) },
      },
      { name: 'org.lwjgl:lwjgl:3:natives-linux', downloads: { artifact: listed('/lwjgl-3-natives-linux.jar', '') } },
    ],
  });
  listed('/manifest.json', JSON.stringify({ versions: [{ id: '1.20.1', ...listed('/1.20.1.json', version) }] }));
  const tiny = jar({ 'mappings/mappings.tiny': `v1\tofficial\tintermediary\nCLASS\ta\t${MOB}\n` });
  listed(`${INTERMEDIARY}.sha1`, listed(INTERMEDIARY, tiny).sha1);
  return files;
}

beforeEach(async () => {
  requests = [];
  server = http.createServer(({ url }, response) => {
    requests.push(url);
    response.writeHead(url in served ? 200 : 404).end(served[url]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const base = `http://127.0.0.1:${server.address().port}`;
  served = publish(base);
  vi.stubEnv('MIXCHECK_VERSION_MANIFEST_URL', `${base}/manifest.json`);
  vi.stubEnv('MIXCHECK_FABRIC_MAVEN_URL', `${base}/maven/`);
  vi.stubEnv('MIXCHECK_CACHE_DIR', tempFolder());
});

afterEach(() => {
  vi.unstubAllEnvs();
  server.close().closeAllConnections();
});

const pack = (more) => packOf({ minecraft: '1.20.1', mods: { alpha: mixinFile('alpha/mixin/M', MOB) }, ...more });

describe('downloading the game', () => {
  it('fetches the jar, its libraries and both mappings once, and then works from the cache', async () => {
    const stages = new Set();
    const online = await openClassPath(pack(), { download: true, onProgress: ({ stage }) => stages.add(stage) });
    expect(requests.toSorted()).toEqual(
      Object.keys(served)
        .filter((name) => !name.includes('natives'))
        .sort(),
    );
    expect(stages).toContain('Downloading the game');
    requests = [];
    for (const classPath of [
      online,
      await openClassPath(pack(), {}),
      await openClassPath(pack(), { download: true }),
    ]) {
      expect([MOB, 'com/mojang/Command'].map(classPath.ownerOf)).toEqual(['game', 'library']);
      expect(classPath).toMatchObject({ gameJars: ['Minecraft 1.20.1 client (downloaded)'], notes: [] });
    }
    expect((await loadNames(pack(), {})).readable('class_1')).toBe('Mob');
    expect(requests).toEqual([]);
  });

  it('asks for nothing without the flag, nor for Forge', async () => {
    expect((await openClassPath(pack(), {})).gameJars).toEqual([]);
    expect(await loadNames(pack(), {})).toBeUndefined();
    expect((await openClassPath(pack({ loader: 'forge' }), { download: true })).notes[0]).toContain('--installServer');
    expect(requests).toEqual([]);
  });

  it('goes on without a jar that has the wrong hash, unless the game is required', async () => {
    served['/client.jar'] = jarOf(classFile('b'));
    const classPath = await openClassPath(pack(), { download: true });
    expect(classPath).toMatchObject({
      gameJars: [],
      notes: [expect.stringContaining('sha1 hash is not the listed one')],
    });
    expect(classPath.mappingsKnow(MOB)).toBe(true);
    await expect(openClassPath(pack(), { download: true, requireGame: true })).rejects.toThrow('hash is not');
  });

  it.each([
    [{ minecraft: '26.9' }, 'Mojang lists no Minecraft 26.9.'],
    [{ side: 'server' }, 'Mojang publishes no Minecraft 1.20.1 server.'],
    [{ minecraft: undefined }, 'To download the game, name its version with --minecraft.'],
  ])('says why it cannot for %j', async (more, note) => {
    expect((await openClassPath(pack(more), { download: true })).notes).toEqual([note]);
  });

  it('passes over listings of the wrong shape', async () => {
    const { url } = JSON.parse(served['/manifest.json']).versions[0];
    served['/manifest.json'] = JSON.stringify({ versions: [null, { id: '1.20.1', url, sha1: 7 }] });
    const { downloads } = JSON.parse(served['/1.20.1.json']);
    served['/1.20.1.json'] = JSON.stringify({ downloads, libraries: [7, { downloads: { artifact: { url: 7 } } }] });
    expect(await openClassPath(pack(), { download: true })).toMatchObject({
      gameJars: ['Minecraft 1.20.1 client (downloaded)'],
      notes: [],
    });
  });

  it('survives a list of versions that is none', async () => {
    served['/manifest.json'] = '{"versions": 7}';
    expect((await openClassPath(pack(), { download: true })).notes).toEqual(['Mojang lists no Minecraft 1.20.1.']);
  });
});
