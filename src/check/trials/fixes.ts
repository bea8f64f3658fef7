import { slashed } from '../../classfile/descriptor.js';
import { memoised, unique } from '../../collections.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { DiscoveredPack } from '../../pack/types.js';
import { settingsThatMayDisable, withSetting, type Setting } from '../../plugins/settings.js';
import type { Finding, Fix } from '../../report/types.js';
import { Examiner } from '../findings/examine.js';
import { findingsOf } from '../findings/findings.js';
import { inspectPack } from '../findings/inspect.js';
import { Scenario } from '../patching/scenario.js';
import { World } from '../world.js';
import { removeJars, type Removal } from './removal.js';
import { withoutMods } from './smaller-class-path.js';

/** A fix that is to be tried, and the findings about a class, or about the pack, once it is made. */
interface Remedy {
  fix: Fix;
  findings(target: string | undefined): Finding[];
}

/** Tries the remedies that a pack author has, and keeps those that clear a finding when the pack is checked again. */
export class FixFinder {
  private readonly edits = new Map<string, Remedy>();

  constructor(
    private readonly discovered: DiscoveredPack,
    private readonly scenario: Scenario,
  ) {}

  fixesFor(finding: Finding): Fix[] {
    const target = finding.target ? slashed(finding.target.class) : undefined;
    const mods = unique(finding.parties.map(({ mod }) => mod));
    const mixins = finding.parties.flatMap(
      ({ mixin }) => this.scenario.world.mixinOf({ mixin: mixin ?? undefined }) ?? [],
    );
    const remedies = [...unique(mixins).flatMap(this.settings), ...mods.flatMap((mod) => this.removal(mod) ?? [])];
    return remedies
      .filter((remedy) => !remedy.findings(target).some((left) => persists(finding, left)))
      .map(({ fix }) => fix);
  }

  private readonly settings = memoised((mixin: PlannedMixin): Remedy[] => {
    const { pack, classPath } = this.scenario.world;
    return settingsThatMayDisable(pack, classPath, mixin)
      .slice(0, 1)
      .map((setting) => this.remedyBySetting(mixin.config.mod, setting));
  });

  /** A setting may switch other mixins off too, or on, so the whole pack is planned again. */
  private remedyBySetting(mod: string, setting: Setting): Remedy {
    const { pack, classPath, assumptions } = this.scenario.world;
    const key = `${setting.file} ${setting.line}`;
    if (!this.edits.has(key)) {
      const world = new World({ ...pack, files: withSetting(pack.files, setting) }, classPath, assumptions);
      const examiner = new Examiner(new Scenario(world));
      this.edits.set(key, {
        fix: { kind: 'setting', mod, file: setting.file, line: setting.line },
        findings: memoised((target) =>
          target === undefined ? findingsOf(world, inspectPack(world)) : examiner.findings(target),
        ),
      });
    }
    return this.edits.get(key)!;
  }

  private readonly removal = memoised((mod: string): Remedy | undefined => {
    const { world } = this.scenario;
    const file = world.mod(mod)?.file;
    const removal = file === undefined ? undefined : removeJars(this.discovered, world.pack, [file]);
    return removal?.gone.has(mod) ? this.remedyByRemoval(mod, removal) : undefined;
  });

  private remedyByRemoval(mod: string, { files, gone }: Removal): Remedy {
    const { world } = this.scenario;
    const dependents = world.pack.mods.filter(({ id, file, parent }) => gone.has(id) && !parent && file !== files[0]);
    const examiner = new Examiner(this.scenario.without(gone));
    return {
      fix: { kind: 'remove', mod, files, dependents: dependents.map(({ id }) => id) },
      findings: memoised((target) => {
        if (target !== undefined) return examiner.findings(target);
        const smaller = new World(
          this.discovered.resolve(files),
          withoutMods(world.classPath, gone),
          world.assumptions,
        );
        return findingsOf(smaller, inspectPack(smaller)).filter(({ parties }) => !gone.has(parties[0]?.mod ?? ''));
      }),
    };
  }
}

/** The same finding, or the same victim failing in the same place at the hands of a third mod. */
function persists(finding: Finding, left: Finding): boolean {
  if (left.fingerprint === finding.fingerprint) return true;
  const [was, is] = [finding.parties[0], left.parties[0]];
  const isSameVictim = was?.mixin != null && was.mixin === is?.mixin && was.member === is.member;
  return isSameVictim && left.severity === 'error';
}
