import classTools from 'java-class-tools';
import { messageOf } from '../../errors.js';
import { ByteReader } from '../bytes.js';
import { ClassFormatError } from '../model.js';
import type { ConstantPool } from '../pool.js';

// java-class-tools parses the class's members, attributes and annotations. Its `read` would also turn every text and
// method body into an array of numbers, so we drive its steps instead: the pool is read in place, and bodies stay as
// ranges of bytes. Those steps are not public API, which is why package.json pins the exact version.

export interface RawAnnotation {
  type_index: number;
  element_value_pairs: { element_name_index: number; element_value: RawElement }[];
}

/** The tag says which part of `value` is there. */
export interface RawElement {
  tag: number;
  value: {
    const_value_index: number;
    class_info_index: number;
    enum_const_value: { type_name_index: number; const_name_index: number };
    annotation: RawAnnotation;
    array_value: { values: RawElement[] };
  };
}

/** The attributes that the library parses for us, in its shapes. */
interface ParsedAttributes {
  AnnotationDefault: { default_value: RawElement };
  ConstantValue: { constantvalue_index: number };
  EnclosingMethod: { class_index: number; method_index: number };
  Exceptions: { exception_index_table: number[] };
  InnerClasses: {
    classes: Record<
      'inner_class_info_index' | 'outer_class_info_index' | 'inner_name_index' | 'inner_class_access_flags',
      number
    >[];
  };
  MethodParameters: { parameters: { name_index: number; access_flags: number }[] };
  NestHost: { host_class_index: number };
  NestMembers: { classes: number[] };
  RuntimeInvisibleAnnotations: { annotations: RawAnnotation[] };
  RuntimeVisibleAnnotations: { annotations: RawAnnotation[] };
  RuntimeInvisibleParameterAnnotations: { parameter_annotations: { annotations: RawAnnotation[] }[] };
  RuntimeVisibleParameterAnnotations: { parameter_annotations: { annotations: RawAnnotation[] }[] };
  Signature: { signature_index: number };
  SourceFile: { sourcefile_index: number };
}

const PARSED: readonly (keyof ParsedAttributes)[] = [
  'AnnotationDefault',
  'ConstantValue',
  'EnclosingMethod',
  'Exceptions',
  'InnerClasses',
  'MethodParameters',
  'NestHost',
  'NestMembers',
  'RuntimeInvisibleAnnotations',
  'RuntimeVisibleAnnotations',
  'RuntimeInvisibleParameterAnnotations',
  'RuntimeVisibleParameterAnnotations',
  'Signature',
  'SourceFile',
];
const UNPARSED = ['BootstrapMethods', 'Code', 'PermittedSubclasses', 'Record', 'Synthetic'] as const;

export type Attribute =
  | { [Name in keyof ParsedAttributes]: { name: Name; content: ParsedAttributes[Name] } }[keyof ParsedAttributes]
  | { name: 'Record'; content: RawComponent[] }
  | { name: Exclude<(typeof UNPARSED)[number], 'Record'>; content: ByteReader }
  | { name: 'ignored'; content: undefined };

export interface RawComponent {
  name_index: number;
  descriptor_index: number;
  attributes: Attribute[];
}

export interface RawMember extends RawComponent {
  access_flags: number;
}

interface RawClass {
  access_flags: number;
  this_class: number;
  super_class: number;
  interfaces: number[];
  fields: RawMember[];
  methods: RawMember[];
  attributes: Attribute[];
}

/** A Utf8 entry as the library has it. It looks at no other entries than the names of attributes. */
interface NameEntry {
  bytes: number[];
}

interface LibraryReader {
  buf: Cursor;
  classFile: { constant_pool: NameEntry[] };
  _readInterfaces(count: number): number[];
  _readMemberInfoArray(count: number): RawMember[];
  _readAttributeInfoArray(count: number): Attribute[];
  _readAttributeInfo(): unknown;
}

/** What the library reads from. */
class Cursor extends ByteReader {
  readUint8(): number {
    return this.u1();
  }

  readUint16(): number {
    return this.u2();
  }

  readUint32(): number {
    return this.u4();
  }
}

const LibraryReader = classTools.JavaClassFileReader as unknown as new () => LibraryReader;
const IGNORED: Attribute = { name: 'ignored', content: undefined };
const KNOWN = new Map<string, { name: string; entry?: NameEntry }>();
for (const name of PARSED) KNOWN.set(name, { name, entry: { bytes: [...Buffer.from(name)] } });
for (const name of UNPARSED) KNOWN.set(name, { name });

class StructureReader extends LibraryReader {
  constructor(private readonly pool: ConstantPool) {
    super();
    this.buf = new Cursor(pool.bytes, pool.end);
    this.classFile = { constant_pool: new Array<NameEntry>(pool.count) };
  }

  readClass(): RawClass {
    const { buf } = this;
    return {
      access_flags: buf.u2(),
      this_class: buf.u2(),
      super_class: buf.u2(),
      interfaces: this._readInterfaces(buf.u2()),
      fields: this._readMemberInfoArray(buf.u2()),
      methods: this._readMemberInfoArray(buf.u2()),
      attributes: this._readAttributeInfoArray(buf.u2()),
    };
  }

  override _readAttributeInfo(): Attribute {
    const { buf } = this;
    const start = buf.at;
    const nameIndex = buf.u2();
    const range = buf.slice(buf.u4());
    const known = KNOWN.get(this.pool.utf8(nameIndex));
    if (!known) return IGNORED;
    let content: unknown = range;
    if (known.entry) {
      this.classFile.constant_pool[nameIndex] = known.entry;
      this.buf = new Cursor(buf.bytes, start, range.end);
      content = super._readAttributeInfo();
    } else if (known.name === 'Record') content = this.readRecord(range);
    this.buf = buf;
    return { name: known.name, content } as Attribute;
  }

  /** The library predates records. */
  private readRecord({ bytes, at, end }: ByteReader): RawComponent[] {
    const buf = (this.buf = new Cursor(bytes, at, end));
    return buf.list(() => ({
      name_index: buf.u2(),
      descriptor_index: buf.u2(),
      attributes: this._readAttributeInfoArray(buf.u2()),
    }));
  }
}

export function readStructure(pool: ConstantPool): RawClass {
  try {
    return new StructureReader(pool).readClass();
  } catch (error) {
    if (error instanceof ClassFormatError) throw error;
    throw new ClassFormatError(`the class file is corrupt (${messageOf(error)})`);
  }
}
