import { asBuffer, type ByteReader } from './bytes.js';
import type { MemberRef } from './insn.js';
import type { ClassHeader, MemberHeader } from './model.js';
import { encodeModifiedUtf8 } from './modified-utf8.js';
import * as Tag from './pool-tags.js';
import { ConstantPool } from './pool.js';

// Quick looks at a class file that decode neither code nor annotations, and keep nothing of the bytes.

type Declaration = Pick<ClassHeader, 'access' | 'name' | 'superName' | 'interfaces'>;

/** @throws ClassFormatError */
export function readHeader(bytes: Uint8Array): ClassHeader {
  const pool = new ConstantPool(bytes);
  const input = pool.rest();
  const header: ClassHeader = {
    major: pool.major,
    ...readDeclaration(input, pool),
    fields: input.list(() => readMember(input, pool)),
    methods: input.list(() => readMember(input, pool)),
    nestHost: undefined,
    nestMembers: undefined,
    permittedSubclasses: undefined,
  };
  for (let count = input.u2(); count > 0; count--) {
    const name = pool.utf8(input.u2());
    const content = input.slice(input.u4());
    if (name === 'NestHost') header.nestHost = pool.className(content.u2());
    else if (name === 'NestMembers') header.nestMembers = readClassNames(content, pool);
    else if (name === 'PermittedSubclasses') header.permittedSubclasses = readClassNames(content, pool);
  }
  return header;
}

/** Only what a class extends and implements, for scans of many classes. */
export function readSupertypes(bytes: Uint8Array): Declaration {
  const pool = new ConstantPool(bytes);
  return readDeclaration(pool.rest(), pool);
}

/** The first things that follow the constant pool. */
export function readDeclaration(input: ByteReader, pool: ConstantPool): Declaration {
  return {
    access: input.u2(),
    name: pool.className(input.u2()),
    superName: pool.optionalClassName(input.u2()),
    interfaces: readClassNames(input, pool),
  };
}

export function readClassNames(input: ByteReader, pool: ConstantPool): string[] {
  return input.list(() => pool.className(input.u2()));
}

function readMember(input: ByteReader, pool: ConstantPool): MemberHeader {
  const member = { access: input.u2(), name: pool.utf8(input.u2()), desc: pool.utf8(input.u2()) };
  input.skipAttributes();
  return member;
}

interface PoolReferences {
  /** Internal names and array descriptors. */
  classes: string[];
  fields: MemberRef[];
  methods: (MemberRef & { isInterface: boolean })[];
}

/** Every class and member that the constant pool names, whether or not any code uses it. */
export function poolReferences(bytes: Uint8Array): PoolReferences {
  const pool = new ConstantPool(bytes);
  const references: PoolReferences = { classes: [], fields: [], methods: [] };
  for (let index = 1; index < pool.count; index++) {
    const tag = pool.tag(index);
    if (tag === Tag.CLASS) references.classes.push(pool.className(index));
    else if (tag === Tag.FIELD) references.fields.push(pool.member(index));
    else if (pool.isMember(index)) {
      const { owner, name, desc } = pool.member(index);
      references.methods.push({ owner, name, desc, isInterface: tag === Tag.INTERFACE_METHOD });
    }
  }
  return references;
}

/** Whether the constant pool holds exactly this text, as a name, a descriptor or a string. */
export function poolHasText(bytes: Uint8Array, text: string): boolean {
  const encoded = encodeModifiedUtf8(text);
  if (!asBuffer(bytes).includes(encoded, 0, 'latin1')) return false;
  const pool = new ConstantPool(bytes);
  for (let index = 1; index < pool.count; index++) {
    if (pool.tag(index) === Tag.UTF8 && pool.first(index) === encoded.length && pool.utf8(index) === text) return true;
  }
  return false;
}
