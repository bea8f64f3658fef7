import { dotted, simpleName, slashed } from '../../classfile/descriptor.js';
import { ClassFormatError, type ClassNode } from '../../classfile/model.js';
import { readClass } from '../../classfile/read.js';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { ConfigPlugin } from '../deciders.js';
import type { FailureKind } from '../outcome.js';
import { partyOf } from '../parties.js';
import type { PlannedMixin } from '../plan.js';
import { targetMismatch } from './declaration.js';
import type { PlanInputs } from './inputs.js';
import { outlineOf } from './outline.js';
import type { Roster } from './roster.js';
import type { SelectedConfig } from './select.js';

/** Reads the mixins that configs list and settles their targets. A fault here crashes only a required config. */
export class Preparer {
  /** Mixin takes each class once, from the first config that lists it. */
  private readonly listed = new Set<string>();

  constructor(
    private readonly inputs: PlanInputs,
    private readonly roster: Roster,
  ) {}

  /** `plugin` is asked about each target. Mixins that it supplied itself are prepared without it. */
  prepare(source: SelectedConfig, entries: readonly string[], plugin: ConfigPlugin | undefined): void {
    const pending: PlannedMixin[] = [];
    for (const name of this.claim(source, entries)) {
      const mixin = this.create(source, name);
      if (!mixin) continue;
      const loadedBefore = this.inputs.deciders.loadedClasses().size;
      this.chooseTargets(mixin, source, plugin);
      // Loading the target of a mixin from the same list makes Mixin re-enter itself, which nothing forgives.
      if (this.inputs.deciders.loadedClasses().size > loadedBefore) this.dropLoadedTargets(pending, { fatal: true });
      if (this.roster.active.has(name)) pending.push(mixin);
    }
    for (const mixin of pending) if (this.roster.active.has(mixin.name)) this.checkTargets(mixin);
  }

  /** Lists the mixins of a config that Mixin passes over. */
  skip(source: SelectedConfig, entries: readonly string[], reason: string): void {
    for (const name of this.claim(source, entries)) {
      this.roster.retire({ name, config: source.config }, 'dropped', reason);
    }
  }

  dropLoadedTargets(mixins: Iterable<PlannedMixin>, { fatal }: { fatal: boolean }): void {
    const loaded = this.inputs.deciders.loadedClasses();
    for (const mixin of mixins) {
      for (const target of mixin.targets) {
        const loader = loaded.get(target);
        if (loader) this.roster.loseTarget(mixin, target, loader, fatal);
      }
    }
  }

  private claim({ config }: SelectedConfig, entries: readonly string[]): string[] {
    const names = entries.map((entry) => slashed(config.package ? `${config.package}.${entry}` : entry));
    return names.filter((name) => !this.listed.has(name) && this.listed.add(name));
  }

  private create(source: SelectedConfig, name: string): PlannedMixin | undefined {
    const { config, undecided } = source;
    const { runtime, classBytes, recall } = this.inputs;
    let node: ClassNode | undefined;
    const readOutline = () => (node = this.read(source, name)) && outlineOf(node, runtime);
    const outline = recall ? recall(name, readOutline) : readOutline();
    if (!outline) return undefined;
    const flaw = outline.hasAnnotation ? outline.flaw : `is listed in ${config.name}, but has no @Mixin`;
    if (flaw) return this.refuse({ name, config, undecided }, 'invalid-mixin', flaw);
    const mixin: PlannedMixin = {
      name,
      config,
      kind: outline.kind,
      priority: outline.priority ?? source.mixinPriority,
      order: this.roster.known.size,
      pseudo: outline.pseudo,
      outline,
      targets: [],
      undecided,
      declared: () => (node ??= readClass(classBytes(name)!)),
      remap: (reference) => source.refmap.remap(name, reference),
      remappings: () => source.refmap.textFor(name),
    };
    const named = outline.namedTargets.map((target) => slashed(mixin.remap(target)));
    mixin.targets = unique([...outline.classTargets, ...named]);
    this.roster.enrol(mixin);
    return mixin;
  }

  private read({ config, undecided }: SelectedConfig, name: string): ClassNode | undefined {
    const listing = { name, config, undecided };
    try {
      const bytes = this.inputs.classBytes(name);
      if (bytes) return readClass(bytes);
      const detail = `is listed in ${config.name}, but there is no such class on the ${this.inputs.side}`;
      return this.refuse(listing, 'mixin-not-found', detail);
    } catch (error) {
      if (!(error instanceof ClassFormatError || error instanceof InputError)) throw error;
      return this.refuse(listing, 'invalid-mixin', `cannot be read: ${error.message}`);
    }
  }

  private chooseTargets(mixin: PlannedMixin, source: SelectedConfig, plugin: ConfigPlugin | undefined): void {
    if (mixin.targets.length === 0) return this.roster.retire(mixin, 'dropped', 'it names no target');
    // A required config crashes on a loaded target before its plugin is asked.
    if (mixin.config.required) this.dropLoadedTargets([mixin], { fatal: true });
    if (!plugin || mixin.targets.length === 0) return;
    const answers = mixin.targets.map((target) => plugin.shouldApply(dotted(target), dotted(mixin.name)));
    const [thrown] = answers.flatMap((answer) => (answer.known ? [] : (answer.throws ?? [])));
    if (thrown) {
      const consequence = mixin.config.required ? 'crash' : 'mixin-dropped';
      const detail = `makes its config plugin throw ${thrown}`;
      return this.roster.reject(mixin, { kind: 'invalid-mixin', consequence, party: partyOf(mixin), detail });
    }
    mixin.targets = mixin.targets.filter((_, i) => {
      const answer = answers[i]!;
      if (!answer.known) mixin.undecided ??= answer.reason;
      return !answer.known || answer.value;
    });
    mixin.undecided ??= source.namesUnknown;
    if (mixin.targets.length > 0) return;
    this.roster.retire(mixin, 'off', `its config plugin ${simpleName(mixin.config.plugin ?? '')} switches it off`);
  }

  private checkTargets(mixin: PlannedMixin): void {
    for (const target of mixin.targets) {
      const header = this.inputs.hierarchy.header(target);
      const mismatch = this.roster.known.has(target)
        ? `targets ${simpleName(target)}, which is itself a mixin`
        : header && targetMismatch(mixin.kind, header, this.inputs.runtime);
      if (mismatch) return this.refuse(mixin, 'invalid-mixin', mismatch);
    }
  }

  /** Gives a mixin up, which only a required config does not forgive. */
  refuse(mixin: Pick<PlannedMixin, 'name' | 'config' | 'undecided'>, kind: FailureKind, detail: string): undefined {
    const { mod, required } = mixin.config;
    const party = { mod, mixin: dotted(mixin.name) };
    this.roster.reject(mixin, { kind, consequence: required ? 'crash' : 'mixin-dropped', party, detail });
  }
}
