import * as Acc from '../classfile/access.js';
import { memberKey } from '../classfile/descriptor.js';
import type { ClassNode } from '../classfile/model.js';
import { mergeAccessors } from './accessor/merge-accessors.js';
import type { Application, Environment } from './application.js';
import { hasFullInterfaceMixins, Level } from './config/runtime.js';
import { InjectionPasses } from './injection/passes.js';
import { attach } from './merge/attach/attach.js';
import { isShadow } from './merge/attach/methods.js';
import { Attachment } from './merge/attachment.js';
import { byEnumOrder, EnumExtension } from './merge/enums/extension.js';
import { addStandIns, widenCalls } from './merge/finish.js';
import { mergeInitialiser } from './merge/initialisers/instance.js';
import { STATIC_INITIALISER, StaticInitialiser } from './merge/initialisers/static.js';
import { mergeClass } from './merge/merge-class.js';
import { mergeMethods } from './merge/merge-methods.js';
import { Merge } from './merge/merge.js';
import { isHandler } from './merge/names.js';
import { partyOf } from './parties.js';
import type { PlannedMixin } from './plan.js';

type Pass = (attachment: Attachment) => void;

/** Applies mixins, in the order given, to `target`, which is edited. The result depends on nothing but the arguments. */
export function applyMixins(target: ClassNode, mixins: readonly PlannedMixin[], environment: Environment): Application {
  const merge = new Merge(target, environment);
  const attachments = mixins.map((mixin, position) => new Attachment(mixin, merge, position));
  for (const attachment of attachments) attachment.run(attach);
  new Passes(merge, attachments).run();
  widenCalls(merge);
  for (const attachment of attachments) {
    addStandIns(attachment);
    attachment.relocator.innerClasses.generate();
    if (attachment.dropped) merge.application.outcome.leftovers.push(...handlersOf(attachment));
  }

  const { application } = merge;
  if (!application.outcome.failures.some(({ consequence }) => consequence === 'class-unpatched')) return application;
  const failures = application.outcome.failures.filter(({ isInPatchedCode }) => !isInPatchedCode);
  const outcome = { ...application.outcome, failures, interfaces: [] };
  return { target: environment.readClass(target.name) ?? target, environment, outcome, generated: new Map() };
}

/** Mixin's passes. Each runs over all mixins before the next begins, and nothing is rolled back when one is dropped. */
class Passes {
  private readonly injections: InjectionPasses;
  private readonly staticInitialiser: StaticInitialiser;
  private enums: EnumExtension | undefined;

  constructor(
    private readonly merge: Merge,
    private attachments: readonly Attachment[],
  ) {
    this.injections = new InjectionPasses(merge.application, (constructor) => merge.constructors.marker(constructor));
    this.staticInitialiser = new StaticInitialiser(merge, (...change) => this.injections.follow(...change));
  }

  run(): void {
    this.prepareEnums();
    this.each((attachment) => this.mergeMembers(attachment));
    // Older mods merge their initialisers before their injectors search, and newer ones after.
    this.each((attachment) => this.findInjectionPoints(attachment), isCurrent);
    this.each((attachment) => this.mergeInitialisers(attachment), isLegacy);
    this.each((attachment) => this.findInjectionPoints(attachment), isLegacy);
    this.each((attachment) => this.mergeInitialisers(attachment), isCurrent);
    this.each(mergeAccessors);
    this.injections.applyAll();
  }

  private each(pass: Pass, applies: (attachment: Attachment) => boolean = () => true): void {
    for (const attachment of this.attachments) if (applies(attachment)) attachment.run(pass);
  }

  private prepareEnums(): void {
    if (!this.attachments.some(extendsEnum)) return;
    this.attachments = this.attachments.toSorted(byEnumOrder);
    this.attachments.forEach((attachment, position) => (attachment.position = position));
    const enums = (this.enums = new EnumExtension(this.merge, this.attachments));
    this.each((attachment) => enums.check(attachment), extendsEnum);
    this.each((attachment) => enums.permitSubclasses(attachment), extendsEnum);
  }

  private mergeMembers(attachment: Attachment): void {
    const { mixin, node, relocator, initialiser, staticInitialiser } = attachment;
    mergeClass(attachment);
    if (extendsEnum(attachment)) this.enums?.addConstants(attachment);
    // Mixin forgets to rewrite the initialisers in a constructor that is a shadow, and the JVM then rejects them.
    if (initialiser && !isShadow(attachment, initialiser.declared)) {
      relocator.code(initialiser.declared, initialiser.code, partyOf(mixin, initialiser.declared));
    }
    mergeMethods(attachment);
    const declared = node.methods.find(({ name }) => name === STATIC_INITIALISER.name);
    if (declared && staticInitialiser) relocator.method(declared, staticInitialiser);
  }

  private findInjectionPoints(attachment: Attachment): void {
    const { target, environment } = this.merge;
    if (!Acc.isInterface(target) || hasFullInterfaceMixins(environment.runtime)) {
      return this.injections.prepare(attachment);
    }
    const handler = attachment.node.methods.find(isHandler);
    if (handler) {
      attachment.fail(handler, `is an injector, which Mixin ${environment.runtime.version} refuses in an interface`);
    }
  }

  /** All that the initialiser of an interface mixin can do is give its shadows the values that Java demands. */
  private mergeInitialisers(attachment: Attachment): void {
    if (Acc.isInterface(this.merge.target)) return;
    mergeInitialiser(attachment);
    const addition = attachment.staticInitialiser;
    if (!addition?.code) return;
    if (isLegacy(attachment)) return this.staticInitialiser.appendLoosely(addition);
    if (extendsEnum(attachment)) this.enums?.splice(attachment, addition.code);
    this.staticInitialiser.append(addition.code);
  }
}

const handlersOf = ({ methods }: Attachment): string[] =>
  methods
    .map(({ method }) => method)
    .filter(isHandler)
    .map(memberKey);
const isLegacy = ({ mixin }: Attachment): boolean => mixin.config.compatibility < Level.EARLY_SEARCH;
const isCurrent = (attachment: Attachment): boolean => !isLegacy(attachment);
const extendsEnum = ({ mixin }: Attachment): boolean => mixin.kind === 'enum';
