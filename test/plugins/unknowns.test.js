import { beforeAll, expect, it } from 'vitest';
import { jdk } from '../support/tools.js';
import { ask, compile, openPack, pluginSources } from './support.js';

const COIN = 'System.getenv("COIN") != null';
const SET = 'static Set<String> off = new HashSet<>();';
const BY_SET = 'return !off.contains(mixin);';

/** Plugins whose answer hangs on something that is not known. */
const UNDECIDED = {
  Branches: { ask: `return ${COIN};` },
  FieldSetLater: { members: 'boolean on = true;', load: `if (${COIN}) on = false;`, ask: 'return on;' },
  FieldSetInCallee: {
    members: 'static boolean on; void enable() { on = true; }',
    load: `if (${COIN}) enable();`,
    ask: 'return on;',
  },
  FieldSetInOverride: {
    members: 'static boolean on; Runnable task = new Runnable() { public void run() { on = true; } };',
    load: `if (${COIN}) task.run();`,
    ask: 'return on;',
  },
  FieldSetByReflection: {
    members: 'static boolean on;',
    load: `if (${COIN}) getClass().getDeclaredField("on").set(null, true);`,
    ask: 'return on;',
  },
  FieldSetByThread: { members: 'static boolean on;', load: 'new Thread(() -> on = true).start();', ask: 'return on;' },
  SetFilledLater: { members: SET, load: `if (${COIN}) off.add("demo.mixin.Thing");`, ask: BY_SET },
  SetFilledByAlias: { members: `${SET} Set<String> alias = off;`, load: `if (${COIN}) alias.add("x");`, ask: BY_SET },
  SetFilledByReference: {
    members: SET,
    load: `Consumer<String> add = off::add; if (${COIN}) add.accept("x");`,
    ask: BY_SET,
  },
  SetGivenUnknown: { members: SET, load: 'off.add(System.getenv("COIN"));', ask: BY_SET },
  SetHalfFilled: { members: SET, load: `List.of("a", "b").forEach(s -> { if (${COIN}) off.add(s); });`, ask: BY_SET },
  NestedSet: {
    members: 'Map<String, Set<String>> off = Map.of("k", new HashSet<>());',
    load: `if (${COIN}) off.get("k").add("x");`,
    ask: 'return off.get("k").isEmpty();',
  },
  EntryEdited: {
    members: 'Map<String, Boolean> on = new HashMap<>(Map.of("k", true));',
    load: `for (var e : on.entrySet()) if (${COIN}) e.setValue(false);`,
    ask: 'return on.get("k");',
  },
  ClassNotYetLoaded: {
    members: `static class Holder { ${SET} }`,
    load: `if (${COIN}) Holder.off.add("x");`,
    ask: 'return Holder.off.isEmpty();',
  },
  HalfInitialised: { members: `static boolean on; static { if (${COIN}) on = true; }`, ask: 'return on;' },
  ArrayStore: { members: 'boolean[] on = {true};', load: `if (${COIN}) on[0] = false;`, ask: 'return on[0];' },
  MayThrow: { ask: 'try { java.time.ZoneId.of("Mars"); return true; } catch (RuntimeException e) { return false; }' },
  CalleeMayThrow: {
    members: `void check() { if (${COIN}) throw new Error(); }`,
    ask: 'try { check(); } catch (Error e) { return false; } return true;',
  },
  LibraryCallMayThrow: {
    members: `void check() { if (${COIN}) throw new Error(); }`,
    ask: 'try { List.of(1).forEach(i -> check()); } catch (Error e) { return false; } return true;',
  },
  PropertySetLater: {
    load: `if (${COIN}) System.setProperty("demo.fast", "true");`,
    ask: 'return Boolean.getBoolean("demo.fast");',
  },
  FileWrittenLater: {
    load: `if (${COIN}) Files.writeString(Path.of("flag"), "");`,
    ask: 'return new File("flag").exists();',
  },
  ProbesLibrary: {
    ask: 'try { Class.forName("org.lwjgl.Version"); return true; } catch (ClassNotFoundException e) { return false; }',
  },
  Throws: { ask: 'throw new IllegalStateException("no");' },
};

/** Plugins that meet something unknown, and answer true whatever it is. */
const DECIDED = {
  OnlyPrints: { load: 'System.out.println("at " + System.nanoTime() + new Date());' },
  OtherField: { members: 'boolean on = true, loud;', load: `loud = ${COIN};`, ask: 'return on;' },
  OnlyLooksUp: {
    members: SET,
    load: `if (${COIN} && off.contains("x")) new ArrayList<String>().add("y");`,
    ask: BY_SET,
  },
  SameEitherWay: { ask: `if (${COIN}) System.out.println(); return true;` },
  Overwritten: {
    members: `boolean on; void guess() { on = ${COIN}; }`,
    load: 'guess(); on = true;',
    ask: 'return on;',
  },
  Rethrows: {
    ask: 'try { java.time.ZoneId.of("UTC"); } catch (RuntimeException e) { throw new Error(e); } return !mixin.isEmpty();',
  },
  ProbesOtherLoader: {
    ask: 'try { Class.forName("net.neoforged.fml.loading.FMLLoader"); return false; } catch (ClassNotFoundException e) { return true; }',
  },
};

jdk.describe('a plugin that meets something unknown', () => {
  let classes;
  beforeAll(() => {
    ({ classes } = compile(pluginSources({ ...UNDECIDED, ...DECIDED })));
  }, 60_000);

  it.each(Object.keys(UNDECIDED))('is undecided: %s', async (name) => {
    const { deciders } = await openPack(classes);
    expect(ask(deciders, name)).toMatchObject({
      known: false,
      reason: expect.stringMatching(/^demo\.\w+ could not be evaluated: it /),
    });
  });

  it.each(Object.keys(DECIDED))('is still decided: %s', async (name) => {
    expect(ask((await openPack(classes)).deciders, name)).toEqual({ known: true, value: true });
  });

  it('names the call that stopped it', async () => {
    expect(ask((await openPack(classes)).deciders, 'MayThrow').reason).toContain('java.time.ZoneId.of');
  });
});
