import { describe, expect, it } from 'vitest';
import { explainCrash } from '../../src/crash/explain.js';
import { renderText } from '../../src/report/terminal/report.js';
import { collision, finding, options, party, report } from '../support/reports.js';

const crashing = (fields) => finding({ severity: 'error', effect: 'crash', ...fields });
const guarded = (fingerprint, message) =>
  finding({ rule: 'link-error', severity: 'info', effect: 'risk', fingerprint, message });
const wholeMod = (mod) => ({ mod, mixin: null, member: null, priority: null, role: null });

const findings = [
  crashing({ fingerprint: 'same mixin', rule: 'require-failed', parties: [party('beta', 'otherHandler')] }),
  crashing({ fingerprint: 'same handler name', rule: 'require-failed', parties: [party('gamma', 'richFuel')] }),
  { ...collision, fingerprint: 'collision' },
  crashing({ fingerprint: 'early', rule: 'loaded-too-early', parties: [wholeMod('gamma')] }),
  crashing({ fingerprint: 'link', rule: 'link-error', message: 'Alpha calls Fuels.coal(), which does not exist.' }),
  guarded('guarded twin', 'Beta may call Fuels.coal(), which does not exist.'),
  guarded('guarded', 'Beta may call Fuels.peat(), which does not exist.'),
  crashing({ fingerprint: 'verify', rule: 'verify-error', target: { class: 'game.Chest', member: 'slots()I' } }),
  crashing({
    fingerprint: 'dependency',
    rule: 'unmet-dependency',
    message: 'Delta needs corelib.',
    parties: [wholeMod('delta')],
  }),
];

const explain = (text) => explainCrash(report({ findings }), { file: 'crash.txt', text });
const explained = (text) => explain(text).findings.flatMap((one) => (one.explainsCrash ? one.fingerprint : []));

const FRAME = '\tat game.Main.main(Main.java:3)';
const crashReport = (...errors) =>
  `---- Minecraft Crash Report ----\nDescription: Ticking\n\n${errors.join(`\n${FRAME}\nCaused by: `)}\n${FRAME}\n`;
const injectionError = (mod, handler) =>
  `org.spongepowered.asm.mixin.injection.throwables.InjectionError: Critical injection failure: Redirector ${handler}(Lgame/Furnace;I)I in ${mod}.mixins.json:FurnaceMixin from mod ${mod} failed injection check, (0/1) succeeded.`;
const entries = (count) => '[12:00:01] [main/INFO]: Working\n'.repeat(count);

describe('--crash', () => {
  it('puts first the finding on the handler that Mixin blames', () => {
    const text = crashReport(
      'java.lang.RuntimeException: Mixin transformation of game.Furnace failed',
      injectionError('beta', 'richFuel'),
    );
    expect(explained(text)).toEqual(['collision']);
    expect(explain(text).findings[0].fingerprint).toBe('collision');
    expect(renderText({ report: explain(text) }, options())).toContain('The first finding explains crash.txt.');
  });

  it.each([
    ['a coloured console', (line) => `\u001b[31m${line}\u001b[0m`],
    ['a web page', (line) => line.replaceAll(' ', '\u00a0')],
    ["a launcher's XML log", (line) => `  <log4j:Throwable><![CDATA[${line}`],
  ])('reads an error copied from %s', (_, copy) => {
    expect(explained(copy(injectionError('beta', 'richFuel')))).toEqual(['collision']);
  });

  it('knows a tie in load order from its other side', () => {
    expect(explained(crashReport(injectionError('alpha', 'cheapFuel')))).toContain('collision');
  });

  it.each([
    [
      'InjectionError: LVT has incompatible changes in callback a.json:FurnaceMixin from mod beta->@Inject::richFuel(I)V.',
      'collision',
    ],
    ['ReEntrantTransformerError: Re-entrance error.', 'early'],
    ["java.lang.NoSuchMethodError: 'int game.Fuels.coal()'", 'link'],
    ["java.lang.NoSuchMethodError: 'int game.Fuels.peat()'", 'guarded'],
    ['java.lang.NoSuchMethodError: game.Fuels.coal(Lgame/Furnace;)I', 'link'],
    [
      'java.lang.VerifyError: Bad return type\nException Details:\n  Location:\n    game/Chest.slots()I @4: areturn',
      'verify',
    ],
    [
      "net.fabricmc.loader.impl.FormattedException: Some of your mods are incompatible!\n\t - Mod 'Delta' (delta) 1.0.0 requires any version of corelib, which is missing!",
      'dependency',
    ],
    [
      "Missing or unsupported mandatory dependencies:\n\tMod ID: 'corelib', Requested by: 'delta', Expected range: '[1,)'",
      'dependency',
    ],
    ['net.minecraftforge.fml.common.MissingModsException: Mod delta (Delta) requires [corelib]', 'dependency'],
    ['Delta requires version [1.0.3, 1.1-) of corelib, which is missing!', 'dependency'],
  ])('explains %s', (error, fingerprint) => expect(explained(crashReport(error))).toEqual([fingerprint]));

  it.each([
    injectionError('beta', 'unheardOf'),
    "java.lang.NoSuchMethodError: 'int game.Fuels.lava()'",
    'java.lang.NullPointerException: Cannot invoke "game.Fuels.coal()" because "fuels" is null',
    'java.lang.VerifyError: Bad return type\nException Details:\n  Location:\n    game/Door.open()I @4: areturn',
    'Delta requires any version of otherlib, which is missing!',
  ])('says that nothing explains %s', (error) => {
    expect(explain(crashReport(error)).crash).toMatchObject({ explained: false, error: expect.any(String) });
  });

  it('takes no list of mixins below the error for a cause', () => {
    const text = `${crashReport('java.lang.OutOfMemoryError: Java heap space')}\nMixins in Stacktrace:\n  beta.mixin.FurnaceMixin richFuel`;
    expect(explained(text)).toEqual([]);
  });

  it('reads a log whose every line has a prefix, past the error that followed from the first', () => {
    const lines = [injectionError('beta', 'richFuel'), FRAME].map(
      (line) => `[12:00:00] [main/INFO] [STDERR]: ${line}\r\n`,
    );
    expect(explained(`${lines.join('')}${entries(40)}java.lang.NoClassDefFoundError: game/Oven\n${FRAME}`)).toEqual([
      'collision',
    ]);
  });

  it('takes an exception that the game outlived for no crash, and explains a logged conflict', () => {
    const survived = `java.lang.NoSuchMethodError: 'int game.Fuels.coal()'\n${FRAME}\n${entries(40)}`;
    expect(explain(survived).crash).toMatchObject({ error: null, explained: false });
    const conflict =
      '[12:00:02] [main/WARN]: @Redirect conflict. Skipping beta.mixins.json:FurnaceMixin->@Redirect::richFuel(I)I, already redirected by alpha.mixins.json:FurnaceMixin->@Redirect::cheapFuel(I)I';
    expect(explained(survived + conflict)).toEqual(['collision']);
  });

  it('says why a mixin that the crash names has no finding', () => {
    const text = renderText(
      { report: explain(crashReport(injectionError('delta', 'glow'))) },
      options({ terminal: { width: 200, colour: false } }),
    );
    expect(text).toContain(
      'It names delta.mixin.FurnaceMixin of Delta, which could not be fully checked: its plugin asks',
    );
  });
});
