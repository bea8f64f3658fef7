import * as Acc from '../classfile/access.js';
import { annotationsOf, booleanOf, findAnnotation, stringOf, stringsOf } from '../classfile/annotations.js';
import { asBuffer } from '../classfile/bytes.js';
import { classOfType, sizeOf } from '../classfile/descriptor.js';
import * as make from '../classfile/make.js';
import type { Annotation, ClassNode, FieldNode, MethodNode } from '../classfile/model.js';
import * as Op from '../classfile/opcodes.js';
import { isForgeFamily } from '../pack/platform.js';
import type { Pack } from '../pack/types.js';
import { isAtLeast } from '../pack/versions/semantic.js';
import { isMinecraftClass } from './packages.js';

const MIXIN = 'Lorg/spongepowered/asm/mixin/Mixin;';
const FABRIC = 'Lnet/fabricmc/api/Environment';
const QUILT = 'Lorg/quiltmc/loader/api/';
const FORGE = 'Lnet/minecraftforge/api/distmarker/OnlyIn';
const NEOFORGE = 'Lnet/neoforged/api/distmarker/OnlyIn';
const LEGACY_FORGE = 'Lnet/minecraftforge/fml/relauncher/SideOnly';

/** How the descriptors of the annotations that a pack's loader heeds begin. */
function markersOf({ loader, minecraft }: Pack): string[] {
  if (loader === 'fabric') return [FABRIC];
  if (loader === 'quilt') return [FABRIC, QUILT];
  if (loader === 'forge') return [FORGE, LEGACY_FORGE];
  return minecraft !== undefined && isAtLeast(minecraft, '1.21.7') ? [] : [NEOFORGE, FORGE];
}

/** The synthetic methods of this class that a method's lambdas are compiled to. */
function lambdasOf(method: MethodNode, node: ClassNode): MethodNode[] {
  const handles = (method.peekCode()?.insns.toArray() ?? [])
    .flatMap((insn) => (insn.kind === 'indy' ? insn.bootstrap.args : []))
    .flatMap((argument) => (argument.type === 'handle' && argument.value.owner === node.name ? [argument.value] : []));
  return node.methods.filter(
    (other) =>
      Acc.has(other, Acc.SYNTHETIC) && handles.some(({ name, desc }) => name === other.name && desc === other.desc),
  );
}

/** Fabric and Quilt let initialisers discard what they would have stored in a stripped field. */
function discardInitialValues(node: ClassNode, fields: FieldNode[]): void {
  for (const method of node.methods.filter(({ name }) => name[0] === '<')) {
    const store = method.name === '<init>' ? Op.PUTFIELD : Op.PUTSTATIC;
    for (const insn of method.code?.insns.toArray() ?? []) {
      if (insn.kind !== 'field' || insn.op !== store || insn.owner !== node.name) continue;
      if (!fields.some(({ name, desc }) => name === insn.name && desc === insn.desc)) continue;
      const pops = [sizeOf(insn.desc) === 2 ? Op.POP2 : Op.POP, ...(store === Op.PUTFIELD ? [Op.POP] : [])];
      method.code!.insns.replace(insn, pops.map(make.simple));
    }
  }
}

/** Removes what is marked for the other side, as the pack's loader does before Mixin sees a class. */
export class SideStripper {
  private readonly markers: string[];
  private readonly isForge: boolean;

  constructor(private readonly pack: Pack) {
    this.markers = markersOf(pack);
    this.isForge = isForgeFamily(pack);
  }

  /** Fabric and Quilt leave Minecraft's classes alone, as its jar holds one side only. */
  covers(name: string): boolean {
    return this.isForge || !isMinecraftClass(name);
  }

  /** A quick look that spares most classes from being read. */
  mayChange(name: string, bytes: Uint8Array): boolean {
    return this.covers(name) && this.markers.some((marker) => asBuffer(bytes).includes(marker, 0, 'latin1'));
  }

  /** `refused` is for a class that does not load at all on this side. */
  strip(node: ClassNode): 'refused' | 'changed' | 'unchanged' {
    if (this.exclusionOf(node)) return 'refused';
    const interfaces = this.excludedInterfaces(node);
    const fields = node.fields.filter((field) => this.stripsEarly(this.exclusionOf(field), node));
    const methods = this.excludedMethods(node);
    if (interfaces.length + fields.length + methods.size === 0) return 'unchanged';
    node.interfaces = node.interfaces.filter((name) => !interfaces.includes(name));
    node.fields = node.fields.filter((field) => !fields.includes(field));
    node.methods = node.methods.filter((method) => !methods.has(method));
    if (fields.length > 0 && !this.isForge) discardInitialValues(node, fields);
    return 'changed';
  }

  /** Since 1.13 Forge strips a target only after Mixin is done with it, but a mixin before Mixin reads it. */
  private stripsEarly(exclusion: Annotation | undefined, node: ClassNode): boolean {
    if (!exclusion) return false;
    return !this.isForge || exclusion.desc.startsWith(LEGACY_FORGE) || findAnnotation(node, MIXIN) !== undefined;
  }

  private excludedMethods(node: ClassNode): Set<MethodNode> {
    const excluded = new Set<MethodNode>();
    const withLambdas = new Set<MethodNode>();
    for (const method of node.methods) {
      const exclusion = this.exclusionOf(method);
      if (!exclusion || !this.stripsEarly(exclusion, node)) continue;
      const keepsLambdas = exclusion.desc.startsWith(FABRIC) || booleanOf(exclusion, 'stripLambdas') === false;
      (keepsLambdas ? excluded : withLambdas).add(method);
    }
    // The set grows as it is walked.
    for (const method of withLambdas) for (const lambda of lambdasOf(method, node)) withLambdas.add(lambda);
    return new Set([...excluded, ...withLambdas]);
  }

  private excludedInterfaces(node: ClassNode): string[] {
    return this.markings(node)
      .flatMap((annotation) => [annotation, ...annotationsOf(annotation, 'value')])
      .filter((annotation) => this.excludes(annotation) && this.stripsEarly(annotation, node))
      .flatMap((annotation) => interfaceOf(annotation) ?? []);
  }

  private exclusionOf(owner: { annotations: Annotation[] }): Annotation | undefined {
    return this.markings(owner).find((annotation) => !interfaceOf(annotation) && this.excludes(annotation));
  }

  private markings({ annotations }: { annotations: Annotation[] }): Annotation[] {
    return annotations.filter(({ desc }) => this.markers.some((marker) => desc.startsWith(marker)));
  }

  private excludes(annotation: Annotation): boolean {
    const { side, mods } = this.pack;
    if (annotation.desc.endsWith('/Requires;')) {
      return stringsOf(annotation, 'value').some((id) => !mods.some((mod) => mod.id === id));
    }
    const only = /\/(Client|DedicatedServer)Only;$/.exec(annotation.desc)?.[1] ?? stringOf(annotation, 'value');
    return only !== undefined && (only.toLowerCase() === 'client') !== (side === 'client');
  }
}

/** The interface that an annotation on a class is about, if it is not about the class itself. */
function interfaceOf(annotation: Annotation): string | undefined {
  const type = stringOf(annotation, 'itf') ?? stringOf(annotation, '_interface');
  return type && classOfType(type);
}
