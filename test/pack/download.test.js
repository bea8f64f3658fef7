import { createHash } from 'node:crypto';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { hasChecksum } from '../../src/pack/download/checksum.js';
import { downloadFile } from '../../src/pack/download/download.js';
import { loadPack } from '../../src/pack/load.js';
import { fabricMod, jar, tempFolder } from '../support/jars.js';
import { ids, problems } from './fixtures.js';

const MODS = {
  '/a.jar': fabricMod('aa', { depends: { bb: '*' } }),
  '/b.jar': fabricMod('bb'),
  '/hud.jar': fabricMod('hud'),
};
const hashOf = (algorithm, bytes) => createHash(algorithm).update(bytes).digest('hex');
const filesUnder = (folder) =>
  fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());

let server, origin, cache, requests, mishaps;

beforeEach(async () => {
  [requests, mishaps, cache] = [[], [], tempFolder()];
  vi.stubEnv('MIXCHECK_CACHE_DIR', cache);
  server = http.createServer(({ url }, response) => {
    requests.push(url);
    if (mishaps.length > 0) mishaps.shift()(response);
    else response.writeHead(MODS[url] ? 200 : 404).end(MODS[url]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
});

function stopServer() {
  server.closeAllConnections();
  return new Promise((resolve) => server.close(resolve));
}

afterEach(async () => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  await stopServer();
});

function mrpack(change = (files) => files) {
  const listed = (name, env) => ({
    path: `mods${name}`,
    hashes: { sha512: hashOf('sha512', MODS[name]) },
    downloads: [origin + name],
    env,
  });
  const files = change([
    listed('/a.jar'),
    listed('/b.jar'),
    listed('/hud.jar', { client: 'required', server: 'unsupported' }),
  ]);
  const zip = jar({
    'modrinth.index.json': {
      formatVersion: 1,
      dependencies: { minecraft: '1.20.1', 'fabric-loader': '0.16.9' },
      files,
    },
    'overrides/config/a.txt': 'both',
    'server-overrides/config/a.txt': 'server',
    'overrides/../../escaped.txt': '',
  });
  return path.join(tempFolder({ 'p.mrpack': zip }), 'p.mrpack');
}

function packwiz() {
  const meta = (name, side) => `
    filename = "${name}.jar"
    side = "${side}"
    [download]
    url = "${origin}/${name}.jar"
    hash-format = "sha1"
    hash = "${hashOf('sha1', MODS[`/${name}.jar`])}"`;
  const metafiles = {
    'mods/a.pw.toml': meta('a', 'both'),
    'mods/b.pw.toml': meta('b', ''),
    'mods/hud.pw.toml': meta('hud', 'client'),
  };
  const index = Object.keys(metafiles).map((file) => `[[files]]\nfile = "${file}"\nmetafile = true`);
  return tempFolder({
    'pack.toml': '[index]\nfile = "index.toml"\n[versions]\nminecraft = "1.20.1"\nfabric = "0.16.9"',
    'index.toml': [...index, '[[files]]\nfile = "config/a.txt"'].join('\n'),
    'config/a.txt': 'server',
    ...metafiles,
  });
}

describe.each([
  ['a .mrpack', mrpack],
  ['a packwiz pack', packwiz],
])('%s', (_, make) => {
  it('is fetched only when asked, and then loads offline', async () => {
    const input = make();
    await expect(loadPack([input])).rejects.toThrow(
      /--download fetches: mods\/a\.jar, mods\/b\.jar and mods\/hud\.jar/,
    );
    expect(requests).toEqual([]);

    const onProgress = vi.fn();
    const pack = await loadPack([input], { download: true, side: 'server', onProgress });
    expect([ids(pack), problems(pack), pack.notes, pack.loaderVersion]).toEqual([['aa', 'bb'], [], [], '0.16.9']);
    expect(Buffer.from(pack.files.read('config/a.txt')).toString()).toBe('server');
    expect(onProgress).toHaveBeenLastCalledWith({ stage: 'Downloading mods', done: 2, total: 2 });

    await stopServer();
    expect(ids(await loadPack([input], { download: true, side: 'server' }))).toEqual(['aa', 'bb']);
    const client = await loadPack([input]);
    expect([ids(client), client.notes]).toEqual([['aa', 'bb'], [expect.stringContaining('mods/hud.jar')]]);
  });
});

describe('names from a pack', () => {
  it.each(['../evil.jar', 'mods/../../evil.jar', '/evil.jar', 'C:/evil.jar', 'mods\\..\\..\\evil.jar'])(
    'refuses the path %s',
    async (evil) => {
      const input = mrpack(([first]) => [{ ...first, path: evil }]);
      await expect(loadPack([input], { download: true })).rejects.toThrow(/leads out of the pack/);
      expect([requests, filesUnder(cache)]).toEqual([[], []]);
    },
  );

  it('never become names on disk, or reach files outside the pack', async () => {
    const input = mrpack();
    await loadPack([input], { download: true });
    expect(filesUnder(cache).map(({ name }) => /^[\da-f]{64}$/.test(name))).toEqual([true, true, true]);
    expect(fs.readdirSync(path.dirname(input))).toEqual(['p.mrpack']);
    const { files } = await loadPack([path.join(tempFolder({ 'p/mods/b.jar': MODS['/b.jar'], secret: 'x' }), 'p')]);
    expect([files.read('../secret'), files.list('..')]).toEqual([undefined, undefined]);
  });
});

describe('the downloader', () => {
  const remote = (...names) => ({
    name: 'a.jar',
    urls: names.map((name) => origin + name),
    checksum: { algorithm: 'sha256', value: hashOf('sha256', MODS['/a.jar']) },
  });
  const fetched = async (file) => new Uint8Array(fs.readFileSync(await downloadFile(file)));

  it('tries again after a server error and a broken connection', async () => {
    mishaps.push(
      (response) => response.writeHead(503).end(),
      (response) => response.writeHead(200, { 'content-length': 999 }).write('PK', () => response.destroy()),
    );
    expect([await fetched(remote('/a.jar')), requests.length]).toEqual([MODS['/a.jar'], 3]);
  });

  it('goes on to the next mirror, and follows redirects', async () => {
    mishaps.push(
      (response) => response.writeHead(404).end(),
      (response) => response.writeHead(302, { location: '/a.jar' }).end(),
    );
    expect([await fetched(remote('/gone', '/moved')), requests]).toEqual([
      MODS['/a.jar'],
      ['/gone', '/moved', '/a.jar'],
    ]);
  });

  it('keeps nothing of a file with the wrong hash', async () => {
    await expect(downloadFile(remote('/b.jar'))).rejects.toThrow(
      /a\.jar could not be downloaded .*sha256 hash is not the listed one/,
    );
    expect(filesUnder(cache)).toEqual([]);
  });

  it('replaces a damaged copy in the cache', async () => {
    fs.writeFileSync(await downloadFile(remote('/a.jar')), 'damaged');
    expect(await fetched(remote('/a.jar'))).toEqual(MODS['/a.jar']);
  });

  it('asks for nothing over plain HTTP elsewhere', async () => {
    const fetch = vi.fn();
    vi.stubGlobal('fetch', fetch);
    await expect(downloadFile({ name: 'a', urls: ['http://mods.invalid/a.jar'] })).rejects.toThrow(/only HTTPS/);
    expect(fetch).not.toHaveBeenCalled();
  });

  it("knows CurseForge's fingerprint, which skips white space", async () => {
    const file = path.join(tempFolder({ f: 'Hello, wor\r\nld!\t!' }), 'f');
    expect(await hasChecksum(file, { algorithm: 'murmur2', value: '3934948799' })).toBe(true);
    expect(await hasChecksum(file, { algorithm: 'murmur2', value: '1' })).toBe(false);
  });
});
