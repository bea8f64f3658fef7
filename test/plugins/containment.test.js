import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { tempFolder } from '../support/jars.js';
import { jdk } from '../support/tools.js';
import { ask, compile, openPack, pluginSources } from './support.js';

const GREEDY = {
  Loops: ['while (mixin != null) {} return true;', /runs for too long/],
  CatchesAndLoops: ['for (;;) try { while (mixin != null) {} } catch (Throwable e) {}', /runs for too long/],
  Recurses: [
    'try { return shouldApplyMixin(target, mixin); } catch (StackOverflowError e) { return true; }',
    /recurses/,
  ],
  NestsInItself: ['List<Object> list = new ArrayList<>(); list.add(list); return list.hashCode() > 0;', /recurses/],
  HugeArray: ['return new long[Integer.MAX_VALUE].length > 0;', /too much memory/],
  HugeGrid: ['return new int[60000][60000].length > 0;', /too much memory/],
  Hoards: ['List<Object> kept = new ArrayList<>(); for (;;) kept.add(new byte[4096]);', /too much memory/],
  DoublesText: ['for (;;) mixin += mixin;', /too much memory/],
  RepeatsText: ['return mixin.repeat(20_000_000).isEmpty();', /too much memory/],
  MultipliesText: ['for (;;) mixin = mixin.replace("i", mixin);', /too much memory/],
  DoublesList: [
    'List<String> list = new ArrayList<>(List.of("a")); for (;;) list.addAll(list);',
    /too much memory|too long/,
  ],
  FillsFile: [
    'Writer out = new FileWriter("big"); String text = mixin.repeat(999); for (;;) out.write(text);',
    /too much memory/,
  ],
  Backtracks: ['return "a".repeat(60).matches("(a+)+b");', /runs for too long/],
  EndlessStream: [
    'return java.util.stream.IntStream.range(0, Integer.MAX_VALUE).anyMatch(i -> i < 0);',
    /too long|too much memory/,
  ],
};

jdk.describe('a hostile plugin', () => {
  let classes, outside, server;
  const connections = [];
  beforeAll(async () => {
    outside = tempFolder({ 'secret.txt': 'true' });
    server = net.createServer((socket) => connections.push(socket.destroy()));
    await new Promise((done) => server.listen(0, '127.0.0.1', done));
    const { port } = server.address();
    const file = (name) => JSON.stringify(path.join(outside, name));
    const asks = {
      ...Object.fromEntries(Object.entries(GREEDY).map(([name, [body]]) => [name, body])),
      WritesOutside: `Files.writeString(Path.of(${file('written')}), "x"); return new File(${file('written')}).exists();`,
      ClimbsOut: `return Files.readString(Path.of("config/../../${path.basename(outside)}/secret.txt")).equals("true");`,
      ReadsOutside: `return Boolean.parseBoolean(Files.readString(Path.of(${file('secret.txt')})));`,
      EditsPack: `Files.writeString(Path.of("config/a.txt"), "new"); new File("mods/demo.jar").delete();
        new FileOutputStream("config/b.txt").close(); return Files.readString(Path.of("config/a.txt")).equals("new");`,
      StartsProcess: `new ProcessBuilder("touch", ${file('touched')}).start(); return true;`,
      Executes: `Runtime.getRuntime().exec(new String[] {"touch", ${file('touched')}}); return true;`,
      OpensSocket: `new Socket("127.0.0.1", ${port}).close(); return true;`,
      OpensUrl: `return new URL("http://127.0.0.1:${port}/").openStream().read() > 0;`,
      Exits: 'System.exit(3); return true;',
      Harmless: 'return true;',
    };
    ({ classes } = compile(
      pluginSources(Object.fromEntries(Object.entries(asks).map(([name, ask]) => [name, { ask }]))),
    ));
  }, 60_000);
  afterAll(() => server.close());

  async function expectContained(name, reason) {
    const { deciders } = await openPack(classes);
    expect(ask(deciders, name)).toMatchObject({ known: false, reason: expect.stringMatching(reason) });
    expect(ask(deciders, 'Harmless', 'other')).toEqual({ known: true, value: true });
  }

  it.each(Object.keys(GREEDY))(
    'that %s is undecided, and other mods are still decided',
    (name) => expectContained(name, GREEDY[name][1]),
    30_000,
  );

  it.each([
    ['WritesOutside', /outside the pack/],
    ['ClimbsOut', /outside the pack/],
    ['ReadsOutside', /outside the pack/],
    ['StartsProcess', /ProcessBuilder\.start/],
    ['Executes', /Runtime\.exec/],
    ['OpensSocket', /Socket/],
    ['OpensUrl', /outside the pack/],
    ['Exits', /System\.exit/],
  ])('that %s has no effect on the host', async (name, reason) => {
    await expectContained(name, reason);
    // A connection of our own arrives after any that the plugin made.
    const arrived = new Promise((done) => server.once('connection', done));
    net.connect(server.address().port, '127.0.0.1').on('error', () => {});
    await arrived;
    expect(connections.splice(0)).toHaveLength(1);
    expect(fs.readdirSync(outside)).toEqual(['secret.txt']);
  });

  it("sees its own writes, and leaves the pack's files alone", async () => {
    const { deciders, pack } = await openPack(classes, { 'config/a.txt': 'old' });
    expect(ask(deciders, 'EditsPack')).toEqual({ known: true, value: true });
    expect(fs.readdirSync(pack.root, { recursive: true }).sort()).toEqual([
      'config',
      'config/a.txt',
      'mods',
      'mods/demo.jar',
    ]);
    expect(fs.readFileSync(path.join(pack.root, 'config/a.txt'), 'utf8')).toBe('old');
  });
});
