import { simpleName, slashed } from '../../classfile/descriptor.js';
import { isLoad } from '../../classfile/insn.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import { INVOKESPECIAL } from '../../classfile/opcodes.js';
import { readClass } from '../../classfile/read.js';
import { groupBy, memoised, unique } from '../../collections.js';
import { CLASS, unlessDamaged } from '../../game/class-index.js';
import type { Plan, PlannedMixin } from '../../mixin/plan.js';
import type { Archive } from '../../pack/types.js';
import type { Reading, Scene, Transformer } from '../types.js';
import { mentionsIn, targetsIn } from './mentions.js';

const HOOKS = [
  { hook: 'preApply', runs: 'before' },
  { hook: 'postApply', runs: 'after' },
] as const;
/** After `this` and the target's name. */
const CLASS_NODE_SLOT = 2;
const MOST_METHODS = 60;

type Classes = (name: string) => ClassNode | undefined;

/** A method as a class declares it, or inherits it within its jar. */
function findMethod(classes: Classes, owner: string, name: string, desc?: string): MethodNode | undefined {
  const owners = new Set([owner]);
  for (const each of owners) {
    const node = classes(each);
    const found = node?.methods.find((method) => method.name === name && (desc ?? method.desc) === method.desc);
    if (found) return found;
    if (node?.superName) owners.add(node.superName);
  }
  return undefined;
}

const insnsOf = (method: MethodNode) => unlessDamaged(() => [...(method.code?.insns ?? [])]) ?? [];

/** Kotlin's test for null is no use of it, and nor is handing it on to a hook that makes none. */
function usesClassNode(method: MethodNode, classes: Classes, seen = new Set<MethodNode>()): boolean {
  seen.add(method);
  const insns = insnsOf(method);
  return insns.some((insn, at) => {
    if (!isLoad(insn) || insn.slot !== CLASS_NODE_SLOT) return false;
    const user = insns.slice(at).find(({ kind }) => kind === 'method' || kind === 'field' || kind === 'indy');
    if (user?.kind !== 'method') return true;
    if (user.owner === 'kotlin/jvm/internal/Intrinsics') return false;
    const isHook = user.op === INVOKESPECIAL && user.desc === method.desc;
    const next = isHook ? findMethod(classes, user.owner, user.name, user.desc) : undefined;
    return !next || (!seen.has(next) && usesClassNode(next, classes, seen));
  });
}

/** The strings of a method, and of the jar's methods and lambdas that it leads to. */
function textsFrom(start: MethodNode, classes: Classes): string[] {
  const methods = new Set([start]);
  const texts: string[] = [];
  for (const method of methods) {
    for (const insn of insnsOf(method)) {
      if (insn.kind === 'ldc' && insn.constant.type === 'string') texts.push(insn.constant.value);
      const handles = insn.kind === 'indy' ? insn.bootstrap.args.filter((arg) => arg.type === 'handle') : [];
      for (const { owner, name, desc } of insn.kind === 'method' ? [insn] : handles.map(({ value }) => value)) {
        const next = methods.size < MOST_METHODS && findMethod(classes, owner, name, desc);
        if (next) methods.add(next);
      }
    }
  }
  return texts;
}

function classesOf(archive: Archive): Classes {
  return memoised((name: string) =>
    archive.has(name + CLASS) ? unlessDamaged(() => readClass(archive.read(name + CLASS)!)) : undefined,
  );
}

/** The targets of its own mixins that a plugin names. It often tests a mixin's name in the place of the target's. */
function namedTargets(texts: readonly string[], mixins: readonly PlannedMixin[]): string[] {
  const seen = new Set(mixins.flatMap(({ targets }) => targets));
  const words = new Set(texts.map(simpleName));
  const byMixin = mixins.filter(({ name }) => words.has(simpleName(name))).flatMap(({ targets }) => targets);
  return unique([...texts.map(slashed).filter((name) => seen.has(name)), ...byMixin]);
}

/** Config plugins whose `preApply` or `postApply` takes hold of the class. Each sees only its own mixins' targets. */
export function readConfigPlugins({ classPath }: Scene, plan: Plan): Reading {
  const byPlugin = groupBy(plan.mixins, ({ config }) => config.plugin ?? []);
  const transformers = [...byPlugin].flatMap(([plugin, mixins]) => {
    const host = classPath.ownerOf(slashed(plugin));
    if (typeof host !== 'object') return [];
    const classes = classesOf(host.archive);
    return HOOKS.flatMap(({ hook, runs }): Transformer[] => {
      const method = findMethod(classes, slashed(plugin), hook);
      if (!method || !usesClassNode(method, classes)) return [];
      const texts = textsFrom(method, classes);
      const targets = targetsIn(namedTargets(texts, mixins), host.archive, classPath);
      const patches = mentionsIn(
        targets.map((target) => ({ targets: [target], texts })),
        classPath,
      );
      const { mod } = mixins[0]!.config;
      return [{ mod, system: `config plugin's ${hook}`, name: plugin, runs, isModelled: false, patches }];
    });
  });
  return { transformers };
}
