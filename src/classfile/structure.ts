import classTools from 'java-class-tools';
import { ByteReader } from './bytes.js';
import { messageOf } from '../errors.js';
import { ClassFormatError } from './model.js';
import type { ConstantPool } from './pool.js';

// java-class-tools parses the class's structure. Left alone it turns every text and method body into an array of
// numbers, so two of its steps are replaced: the pool is read in place, and bodies stay as ranges of bytes.
// Those steps are not public API, which is why package.json pins the exact version.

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
  buf: { offset: number; readUint16(): number };
  read(source: Buffer): RawClass;
  _readConstantPool(): NameEntry[];
  _readAttributeInfo(): unknown;
  _readAttributeInfoArray(count: number): Attribute[];
}

const LibraryReader = classTools.JavaClassFileReader as unknown as new () => LibraryReader;
const IGNORED: Attribute = { name: 'ignored', content: undefined };
const KNOWN = new Map<string, { name: string; entry?: NameEntry }>();
for (const name of PARSED) KNOWN.set(name, { name, entry: { bytes: [...Buffer.from(name)] } });
for (const name of UNPARSED) KNOWN.set(name, { name });

class StructureReader extends LibraryReader {
  private readonly names: NameEntry[] = [];

  constructor(private readonly pool: ConstantPool) {
    super();
  }

  override _readConstantPool(): NameEntry[] {
    this.buf.offset = this.pool.end;
    return this.names;
  }

  override _readAttributeInfo(): Attribute {
    const input = new ByteReader(this.pool.bytes, this.buf.offset);
    const nameIndex = input.u2();
    const range = input.slice(input.u4());
    const known = KNOWN.get(this.pool.utf8(nameIndex));
    let content: unknown = range;
    if (known?.entry) {
      this.names[nameIndex] = known.entry;
      content = super._readAttributeInfo();
    } else if (known?.name === 'Record') content = this.readRecord(range);
    if (this.buf.offset > range.end) throw new ClassFormatError(`its ${known?.name} attribute is cut short`);
    this.buf.offset = range.end;
    return known ? ({ name: known.name, content } as Attribute) : IGNORED;
  }

  /** The library predates records. */
  private readRecord(range: ByteReader): RawComponent[] {
    const count = range.u2();
    this.buf.offset = range.at;
    return range.list(
      () => ({
        name_index: this.buf.readUint16(),
        descriptor_index: this.buf.readUint16(),
        attributes: this._readAttributeInfoArray(this.buf.readUint16()),
      }),
      count,
    );
  }
}

export function readStructure(pool: ConstantPool): RawClass {
  try {
    return new StructureReader(pool).read(pool.bytes);
  } catch (error) {
    if (error instanceof ClassFormatError) throw error;
    throw new ClassFormatError(`the class file is cut short or corrupt (${messageOf(error)})`);
  }
}
