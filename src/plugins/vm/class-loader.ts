import { dotted, OBJECT, packageOf } from '../../classfile/descriptor.js';
import type { ClassNode } from '../../classfile/model.js';
import { readClass } from '../../classfile/read.js';
import { messageOf } from '../../errors.js';
import type { ClassPath } from '../../game/types.js';
import { jdkHeader } from '../../jvm/jdk.js';
import { JClass } from './classes.js';
import type { Library, NativeClass } from './natives.js';
import { raise, stop } from './values.js';

const ARRAY_INTERFACES = ['java/lang/Cloneable', 'java/io/Serializable'];

/** Finds classes among the models, the pack and the JDK's index, and records which of the pack's the JVM would load. */
export class ClassLoader {
  onLoad: (name: string) => void = () => {};
  private readonly models = new Map<string, NativeClass>();
  /** Models stand for the whole of these packages, so that none is mixed with a copy that the pack carries. */
  private readonly modelledPackages = new Set<string>();
  private readonly classes = new Map<string, JClass>();
  private readonly defining = new Set<string>();

  constructor(
    private readonly classPath: ClassPath,
    /** Models of single methods of a class that the pack carries. */
    private readonly overridesOf: (name: string) => NativeClass | undefined,
    /** Whether the loader brings a class that is not at hand, where that is known. */
    private readonly isBrought: (name: string) => boolean | undefined,
  ) {}

  install(library: Library): void {
    for (const [names, model] of Object.entries(library)) {
      for (const name of names.split(' ')) {
        this.models.set(name, model);
        if (!model.sharesPackage) this.modelledPackages.add(packageOf(name));
      }
    }
  }

  /** Whether the game could load the class. Stops where that is not known. */
  exists(name: string): boolean {
    if (this.models.has(name) || jdkHeader(name) || this.classPath.bytes(name)) return true;
    if (this.isAbsent(name)) return false;
    if (this.isBrought(name) ?? this.classPath.mappingsKnow(name)) return true;
    return stop(`it looks for the class ${dotted(name)}, which is not at hand`);
  }

  /** The class, without the effects of loading it. Stands in for one that is not at hand. */
  peek(name: string): JClass {
    let cls = this.classes.get(name);
    if (!cls) {
      if (this.defining.has(name)) stop(`${dotted(name)} inherits from itself`);
      this.defining.add(name);
      try {
        this.classes.set(name, (cls = this.define(name)));
      } finally {
        this.defining.delete(name);
      }
    }
    return cls;
  }

  /** Loads a class that code refers to, with the types above it. */
  load(name: string): JClass {
    const cls = this.peek(name);
    if (cls.state !== 'read') return cls;
    if (!cls.source.isKnown && this.isAbsent(name)) raise('NoClassDefFoundError', name);
    if (cls.node) {
      for (const above of [cls.parent, ...cls.interfaces]) if (above) this.load(above.name);
      this.onLoad(name);
    }
    cls.state = 'loaded';
    return cls;
  }

  /** The bytes of a class that exists. Stops where they are not at hand. */
  bytes(name: string): Uint8Array {
    return this.classPath.bytes(name) ?? stop(`it reads the class ${dotted(name)}, which is not at hand`);
  }

  /** Parses a class that code reads as data, or that is to be run. */
  parse(bytes: Uint8Array, name: string): ClassNode {
    try {
      return readClass(bytes);
    } catch (error) {
      return stop(`${dotted(name)} cannot be read: ${messageOf(error)}`);
    }
  }

  private isAbsent(name: string): boolean {
    if (this.modelledPackages.has(packageOf(name)) || this.classPath.bytes(name)) return false;
    if (this.isBrought(name) === false) return true;
    const absence = this.classPath.absence(name);
    return absence === 'missing' || absence === 'absent-mod' || absence === 'wrong-side';
  }

  private define(name: string): JClass {
    if (name[0] === '[') {
      return new JClass(
        name,
        this.peek(OBJECT),
        ARRAY_INTERFACES.map((type) => this.peek(type)),
        { isKnown: true },
      );
    }
    const bytes = this.modelledPackages.has(packageOf(name)) ? undefined : this.classPath.bytes(name);
    const node = bytes && this.parse(bytes, name);
    const model = this.models.get(name) ?? this.overridesOf(name);
    const header = node ?? jdkHeader(name);
    const declared = (header?.interfaces ?? model?.is ?? []).map((above) => this.peek(above));
    const parent =
      name === OBJECT ? undefined : this.peek(header?.superName ?? (model?.values ? 'java/lang/Enum' : OBJECT));
    return new JClass(name, parent, declared, { node, model, isKnown: Boolean(header ?? model) });
  }
}
