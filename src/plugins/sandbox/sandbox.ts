import { dotted } from '../../classfile/descriptor.js';
import { memoised } from '../../collections.js';
import type { ClassPath } from '../../game/types.js';
import type { Decision } from '../../mixin/deciders.js';
import type { Archive, Mod, Pack } from '../../pack/types.js';
import { fit } from '../jdk/fit.js';
import { JPath } from '../jdk/io/paths.js';
import { InstalledMods, type Installed } from '../loaders/installed.js';
import { asStop } from '../vm/calls.js';
import { ClassLoader } from '../vm/class-loader.js';
import { abandon } from '../vm/doubt.js';
import { JThrowable, known, Opaque, Thrown, type Stop, type Value } from '../vm/values.js';
import { Vm } from '../vm/vm.js';
import { ArchiveVolume, builtInVolume, GAME_FOLDER, GameVolume } from './file-system.js';
import { VARIES_BY_MACHINE, type Machine } from './machines.js';
import { isBrought, modelsFor, overridesFor } from './models.js';
import { OutsideDoubts } from './outside-doubts.js';

/** On whose behalf code runs: a mod, and the dotted name of its plugin or other class that Mixin calls. */
interface Actor {
  mod: string;
  plugin: string;
}

/** A decision, which may have ended in any exception or error. */
type Evaluation<T> = Decision<T> & { isThrown?: true };

/** The one machine in which all of a pack's early code runs, as it shares one JVM in the game. */
export class Sandbox {
  readonly vm: Vm;
  readonly volume: GameVolume;
  readonly mods: InstalledMods;
  readonly doubts = new OutsideDoubts();
  /** The pack's classes that have been loaded, by internal name. */
  readonly loaded = new Map<string, Actor>();
  /** Configs that code has registered, or may have. */
  readonly configs = new Map<string, { mod: string; undecided?: string }>();
  readonly cancellers: { actor: Actor; instance: Value }[] = [];
  readonly rootOf = memoised((archive: Archive) => new JPath(new ArchiveVolume(archive), '/'));
  /** Hears of each range that the machine's stand-in for the loader's version is held against. */
  onLoaderRange: ((mod: string, range: string) => void) | undefined;
  private actor: Actor = { mod: '', plugin: '' };
  /** Why nothing more of a mod's code is evaluated. */
  private readonly halted = new Map<string, string>();

  constructor(
    readonly pack: Pack,
    readonly classPath: ClassPath,
    /** Without one, facts about the computer are unknown. */
    private readonly machine?: Machine,
  ) {
    const classes = new ClassLoader(
      classPath,
      (name) => overridesFor(this, name),
      (name) => isBrought(pack, name),
    );
    this.vm = new Vm(classes, fit);
    this.mods = new InstalledMods({ ...pack, loaderVersion: pack.loaderVersion ?? machine?.loaderVersion });
    this.volume = new GameVolume(pack.files, () => known(this.doubts.aboutFiles(this.actor.mod)));
    for (const library of modelsFor(this)) classes.install(library);
    classes.onLoad = (name) => this.loaded.set(name, this.actor);
    this.vm.onUnevaluated = (effects, cause) => this.doubts.noteCode(this.actor.mod, effects, cause);
    this.vm.onSkippedCall = (member, args, cause) => this.doubts.noteCall(this.actor.mod, member, args, cause);
    this.doubts.onConfig = (name, cause) => this.registerConfig(name, this.explain(cause.reason));
  }

  get runningMod(): Mod | undefined {
    return this.mods.find(this.actor.mod)?.mod;
  }

  askMachine<T>(what: string, read: (machine: Machine) => T): T | Opaque {
    return this.machine ? read(this.machine) : new Opaque(`it asks for ${what}, ${VARIES_BY_MACHINE}`);
  }

  noteComparison(version: string, range: string): void {
    if (version === this.machine?.loaderVersion) this.onLoaderRange?.(this.actor.mod, range);
  }

  /** The root of an installed mod's jar. */
  filesOf({ id, mod }: Installed): JPath {
    if (mod) return this.rootOf(mod.archive);
    return new JPath(
      builtInVolume(id, (word) => this.mods.find(word)?.mod !== undefined),
      '/',
    );
  }

  gamePath(path: string, type?: string): JPath {
    return new JPath(this.volume, `${GAME_FOLDER}/${path}`, type);
  }

  /** Where a jar appears to be. A nested one appears beside its parent, as if the loader had unpacked it. */
  jarPath({ label }: Archive, type?: string): JPath {
    return this.gamePath(label.replaceAll('!/', '~').replace(/(?<=~.*)\//g, '~'), type);
  }

  archiveAt(path: string): Archive | undefined {
    this.vm.budget.spend(this.pack.archives.length);
    return this.pack.archives.find(({ archive }) => this.jarPath(archive).path === path)?.archive;
  }

  registerConfig(name: string, undecided?: string): void {
    if (undecided === undefined) this.configs.set(name, { mod: this.configs.get(name)?.mod ?? this.actor.mod });
    else if (!this.configs.has(name) && this.classPath.resource(name)) {
      this.configs.set(name, { mod: this.actor.mod, undecided });
    }
  }

  registerCanceller(instance: Value): void {
    const owner = this.classPath.ownerOf(this.vm.classOf(instance).name);
    const actor =
      typeof owner === 'object' ? { mod: owner.id, plugin: dotted(this.vm.classOf(instance).name) } : this.actor;
    this.cancellers.push({ actor, instance });
  }

  /** Runs mod code within its mod's budget. Nothing that it does escapes as an exception. */
  evaluate<T>(actor: Actor, work: () => T | Opaque): Evaluation<T> {
    this.actor = actor;
    const halted = this.halted.get(actor.mod);
    if (halted) return { known: false, reason: halted };
    try {
      return { known: true, value: known(this.vm.budget.charge(actor.mod, work)) };
    } catch (error) {
      if (error instanceof Thrown) return this.describeThrow(error.exception);
      const stopped = asStop(error, { owner: actor.plugin, name: '<clinit>', desc: '()V' });
      if (stopped.fatal) this.halt(stopped);
      return { known: false, reason: this.explain(stopped.reason) };
    }
  }

  /** An exception of a model's making, or for a class that is missing, is not held against the mod. */
  private describeThrow(exception: JThrowable): Evaluation<never> {
    const isOwn = (value: Value): boolean =>
      value instanceof JThrowable && value.isOwn && (value.cause === null || isOwn(value.cause));
    const isCertain = isOwn(exception) && this.vm.classOf(exception).names.has('java/lang/Exception');
    return {
      known: false,
      reason: this.explain(`it throws ${exception.describe()}`),
      isThrown: true,
      ...(isCertain && { throws: exception.describe() }),
    };
  }

  /** Other mods go on, but may share classes with the methods that were cut short. */
  private halt({ reason }: Stop): void {
    this.halted.set(this.actor.mod, this.explain(reason));
    const frames = this.vm.unfinished.splice(0);
    const places = new Map(frames.map((frame) => [frame.program.steps[frame.index], frame]));
    try {
      this.vm.budget.charge(`after ${this.actor.mod}`, () =>
        places.forEach((frame) => abandon(this.vm, frame, new Opaque(reason))),
      );
    } catch {
      // What they share is not known, so nothing of the jars that they come from is trusted.
      for (const { method } of frames) this.haltOwnerOf(method.owner.name, this.explain(reason));
    }
  }

  private haltOwnerOf(name: string, reason: string): void {
    const owner = this.classPath.ownerOf(name);
    if (typeof owner === 'object') this.halted.set(owner.id, reason);
  }

  private explain(reason: string): string {
    return `${this.actor.plugin} could not be evaluated: ${reason}`;
  }
}
