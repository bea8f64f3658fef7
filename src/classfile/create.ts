import * as Acc from './access.js';
import { OBJECT } from './descriptor.js';
import { InsnList } from './insn-list.js';
import type { Insn } from './insn.js';
import type { ClassNode, Code } from './model.js';
import { JAVA_8 } from './versions.js';

/** A class with no members: public, for Java 8 and extending Object, unless told otherwise. */
export function emptyClass(
  name: string,
  options: { access?: number; major?: number; superName?: string; interfaces?: string[] } = {},
): ClassNode {
  return {
    major: options.major ?? JAVA_8,
    minor: 0,
    access: options.access ?? Acc.PUBLIC | Acc.SUPER,
    name,
    superName: options.superName ?? OBJECT,
    interfaces: options.interfaces ?? [],
    fields: [],
    methods: [],
    annotations: [],
    innerClasses: [],
    signature: undefined,
    sourceFile: undefined,
    enclosingMethod: undefined,
    nestHost: undefined,
    nestMembers: undefined,
    permittedSubclasses: undefined,
    recordComponents: undefined,
  };
}

/** A body of these instructions. `maxLocals` matters only to editors that claim slots above it. */
export function newCode(insns: readonly Insn[] = [], maxLocals = 0): Code {
  return { insns: new InsnList(insns), tryCatches: [], localVariables: [], maxStack: 0, maxLocals };
}
