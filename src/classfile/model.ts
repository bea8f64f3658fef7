import type { InsnList } from './insn-list.js';
import type { Constant, Label, Origin } from './insn.js';

/** The bytes are not a class file, or a class cannot be written as one. */
export class ClassFormatError extends Error {}

/** A class outgrows a limit of the class file format. */
export class TooLargeError extends ClassFormatError {
  /** @param method The name and descriptor of the method that is too large, if it is one. */
  constructor(
    message: string,
    readonly method?: string,
  ) {
    super(message);
  }
}

export type AnnotationValue =
  | { tag: 'B' | 'C' | 'S' | 'I' | 'Z' | 'F' | 'D'; value: number }
  | { tag: 'J'; value: bigint }
  | { tag: 's'; value: string }
  /** A class literal, as a descriptor. */
  | { tag: 'c'; value: string }
  | { tag: 'e'; type: string; value: string }
  | { tag: '@'; value: Annotation }
  | { tag: '['; value: AnnotationValue[] };

export interface Annotation {
  readonly desc: string;
  /** Whether it has run-time retention. */
  readonly visible: boolean;
  readonly values: ReadonlyMap<string, AnnotationValue>;
}

export interface TryCatch {
  start: Label;
  end: Label;
  handler: Label;
  /** Undefined catches everything. */
  type: string | undefined;
}

export interface LocalVariable {
  name: string;
  desc: string;
  signature?: string | undefined;
  start: Label;
  end: Label;
  slot: number;
}

export interface Code {
  insns: InsnList;
  tryCatches: TryCatch[];
  /** Empty when the method has no variable table. */
  localVariables: LocalVariable[];
  /** As read. Editors may raise `maxLocals` to claim slots; `assemble` computes both anew. */
  maxStack: number;
  maxLocals: number;
}

/** A Code attribute that has not been decoded. */
export interface EncodedCode {
  /** A new copy each time. */
  decode(): Code;
}

export interface MemberHeader {
  access: number;
  name: string;
  desc: string;
}

export interface FieldNode extends MemberHeader {
  signature?: string | undefined;
  constantValue?: Constant | undefined;
  annotations: Annotation[];
  origin?: Origin | undefined;
}

export class MethodNode implements MemberHeader {
  signature: string | undefined;
  exceptions: string[] = [];
  annotations: Annotation[] = [];
  /** By parameter; shorter than the parameter list when the rest have none. */
  parameterAnnotations: Annotation[][] = [];
  /** The MethodParameters attribute. */
  parameters: { name: string | undefined; access: number }[] | undefined;
  annotationDefault: AnnotationValue | undefined;
  origin: Origin | undefined;
  /** Set until `code` is used. The writer copies such a body, frames and all, when its class was read with it. */
  encoded: EncodedCode | undefined;

  constructor(
    public access: number,
    public name: string,
    public desc: string,
    private decoded?: Code,
  ) {}

  /** The editable body. Undefined for an abstract or native method. */
  get code(): Code | undefined {
    if (this.encoded) this.code = this.encoded.decode();
    return this.decoded;
  }

  set code(code: Code | undefined) {
    this.decoded = code;
    this.encoded = undefined;
  }

  /** The body for reading only: a method that was never edited stays so. */
  peekCode(): Code | undefined {
    return this.encoded?.decode() ?? this.decoded;
  }
}

/** What the hierarchy knows of a class. */
export interface ClassHeader {
  major: number;
  access: number;
  name: string;
  superName: string | undefined;
  interfaces: readonly string[];
  fields: readonly MemberHeader[];
  methods: readonly MemberHeader[];
  nestHost?: string | undefined;
  nestMembers?: readonly string[] | undefined;
  permittedSubclasses?: readonly string[] | undefined;
}

export interface InnerClass {
  name: string;
  outerName: string | undefined;
  innerName: string | undefined;
  access: number;
}

export interface RecordComponent {
  name: string;
  desc: string;
  signature?: string | undefined;
  annotations: Annotation[];
}

export interface ClassNode extends ClassHeader {
  minor: number;
  interfaces: string[];
  fields: FieldNode[];
  methods: MethodNode[];
  annotations: Annotation[];
  innerClasses: InnerClass[];
  signature?: string | undefined;
  sourceFile?: string | undefined;
  enclosingMethod?: { owner: string; name: string | undefined; desc: string | undefined } | undefined;
  nestMembers?: string[] | undefined;
  permittedSubclasses?: string[] | undefined;
  recordComponents?: RecordComponent[] | undefined;
}
