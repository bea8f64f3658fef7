import * as Acc from '../../classfile/access.js';
import { simpleName } from '../../classfile/descriptor.js';
import { readHeader } from '../../classfile/header.js';
import type { ClassHeader, MemberHeader } from '../../classfile/model.js';
import { readClass } from '../../classfile/read.js';
import { Renamer } from '../../classfile/rename.js';
import { writeClass } from '../../classfile/write.js';
import { Hierarchy } from '../../jvm/hierarchy.js';
import { CLASS, classNameOf, unlessDamaged, type ClassIndex, type Entries } from '../class-index.js';
import type { Mappings } from './mappings.js';

/** The game's jars under their run-time names. A class is renamed when it is first read. */
export class RenamedGame implements Entries {
  private readonly oldNames = new Map<string, string>();
  private readonly renamed = new Map<string, Uint8Array>();
  private readonly hierarchy: Hierarchy;
  private readonly renamer: Renamer;
  private readonly memberNames = new Map<string, string>();

  constructor(
    readonly label: string,
    private readonly original: ClassIndex,
    private readonly mappings: Mappings,
  ) {
    for (const name of original.classes.keys()) this.oldNames.set(mappings.className(name), name);
    this.hierarchy = new Hierarchy((name) =>
      original.classes.has(name) ? unlessDamaged(() => readHeader(original.read(name)!)) : undefined,
    );
    const memberName = (owner: string, name: string, desc: string): string => this.memberName(owner, name, desc);
    this.renamer = new Renamer({
      className: (name) => mappings.className(name),
      fieldName: memberName,
      methodName: memberName,
    });
  }

  *names(): Iterable<string> {
    for (const name of this.oldNames.keys()) yield name + CLASS;
  }

  has(entry: string): boolean {
    const name = classNameOf(entry);
    return name === undefined ? this.original.hasResource(entry) : this.oldNames.has(name);
  }

  read(entry: string): Uint8Array | undefined {
    const name = classNameOf(entry);
    if (name === undefined) return this.original.resource(entry);
    const old = this.oldNames.get(name);
    if (old !== undefined && !this.renamed.has(name)) this.renamed.set(name, this.rename(old));
    return this.renamed.get(name);
  }

  /** For a class that the game has. */
  originalBytes(name: string): Uint8Array {
    return this.original.read(this.oldNames.get(name)!)!;
  }

  /** For a class that the game has. Far cheaper than `read`, as no code is decoded. */
  header(name: string): ClassHeader | undefined {
    const old = this.hierarchy.header(this.oldNames.get(name)!);
    if (!old) return undefined;
    const type = (name: string): string => this.mappings.className(name);
    const member = ({ access, name, desc }: MemberHeader): MemberHeader => ({
      access,
      name: this.memberName(old.name, name, desc),
      desc: this.renamer.desc(desc),
    });
    return {
      ...old,
      name,
      superName: old.superName && type(old.superName),
      interfaces: old.interfaces.map(type),
      fields: old.fields.map(member),
      methods: old.methods.map(member),
      nestHost: old.nestHost && type(old.nestHost),
      nestMembers: old.nestMembers?.map(type),
      permittedSubclasses: old.permittedSubclasses?.map(type),
    };
  }

  private rename(old: string): Uint8Array {
    const node = readClass(this.original.read(old)!);
    this.renamer.class(node);
    const [outermost] = simpleName(node.name).split('$');
    if (node.name !== old) node.sourceFile &&= `${outermost}.java`;
    return writeClass(node);
  }

  private memberName(owner: string, name: string, desc: string): string {
    if (name[0] === '<' || !this.original.classes.has(owner)) return name;
    const key = `${owner}.${name}${desc}`;
    let renamed = this.memberNames.get(key);
    if (renamed === undefined) this.memberNames.set(key, (renamed = this.resolve(owner, name, desc)));
    return renamed;
  }

  /** Mappings list a member where it is first declared, so one that is inherited or overrides is looked up above. */
  private resolve(owner: string, name: string, desc: string): string {
    const listed = this.mappings.memberName(owner, name, desc);
    if (listed !== undefined) return listed;
    const isMethod = desc[0] === '(';
    const { superclasses, interfaces } = this.hierarchy.ancestry(owner);
    let overrides = false;
    for (const type of [...superclasses, ...interfaces]) {
      const member = (isMethod ? type.methods : type.fields).find((each) => each.name === name && each.desc === desc);
      // A field, or a private or static method, neither overrides nor is overridden.
      const standsAlone = member !== undefined && (!isMethod || Acc.has(member, Acc.PRIVATE | Acc.STATIC));
      const isInherited = !Acc.has(member ?? { access: 0 }, Acc.PRIVATE) && !(isMethod && Acc.isInterface(type));
      if (standsAlone && type.name !== owner && (overrides || !isInherited)) continue;
      const renamed = this.mappings.memberName(type.name, name, desc);
      if (renamed !== undefined || standsAlone) return renamed ?? name;
      overrides ||= member !== undefined;
    }
    return name;
  }
}
