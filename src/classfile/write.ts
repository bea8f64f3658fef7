import { ByteWriter, MAX_U2 } from './bytes.js';
import { TooLargeError, type ClassNode, type Code, type FieldNode, type MethodNode } from './model.js';
import { MAGIC, type ConstantPool } from './pool.js';
import { EncodedBody } from './read/body.js';
import { FRAMES_REQUIRED } from './versions.js';
import { AttributeWriter } from './write/attributes.js';
import { writeBody, type Body } from './write/body.js';
import { encodeInsns } from './write/insns.js';
import { PoolWriter } from './write/pool-writer.js';

/** Lays out a body that cannot be copied as it was read. */
type BodyEncoder = (method: MethodNode, code: Code, pool: PoolWriter) => Body;

const asItIs: BodyEncoder = (_, code, pool) => {
  const insns = code.insns.toArray();
  const frames = insns.filter((insn) => insn.kind === 'frame');
  return { code, encoded: encodeInsns(insns, pool), frames, maxStack: code.maxStack, maxLocals: code.maxLocals };
};

/**
 * Writes a class with the frames and maximums that its methods have. For new or edited code use `assemble`, which
 * computes them. Bodies that were never decoded are copied. The class is not changed.
 * @throws TooLargeError
 */
export function writeClass(node: ClassNode, encodeBody = asItIs): Buffer {
  const base = originalPool(node);
  try {
    return new ClassWriter(node, new PoolWriter(base), encodeBody).write();
  } catch (error) {
    // A new pool drops the constants that are no longer used, and so may fit.
    if (!base || !(error instanceof TooLargeError)) throw error;
    return new ClassWriter(node, new PoolWriter(), encodeBody).write();
  }
}

function originalPool({ name, major, methods }: ClassNode): ConstantPool | undefined {
  for (const { encoded } of methods) {
    if (!(encoded instanceof EncodedBody) || encoded.owner !== name) continue;
    // Old code may lack the frames that a raised version asks for, and a lowered one may not allow its constants.
    const { pool } = encoded;
    return major === pool.major || (major > pool.major && pool.major >= FRAMES_REQUIRED) ? pool : undefined;
  }
  return undefined;
}

class ClassWriter {
  private readonly out: ByteWriter;

  constructor(
    private readonly node: ClassNode,
    private readonly pool: PoolWriter,
    private readonly encodeBody: BodyEncoder,
  ) {
    this.out = new ByteWriter(2048 + (pool.base?.bytes.length ?? 0));
  }

  write(): Buffer {
    const { node, out, pool } = this;
    if (Math.max(node.fields.length, node.methods.length, node.interfaces.length) > MAX_U2) {
      throw new TooLargeError(`the class has more than ${MAX_U2} fields, methods or interfaces`);
    }
    out.u2(node.access).u2(pool.className(node.name)).u2(pool.className(node.superName));
    out.list(node.interfaces, (name) => out.u2(pool.className(name)));
    out.list(node.fields, (field) => this.field(field));
    out.list(node.methods, (method) => this.method(method));
    this.classAttributes();
    const version = new ByteWriter(8).u4(MAGIC).u2(node.minor).u2(node.major);
    return Buffer.concat([version.view(), ...pool.finish(), out.view()]);
  }

  /** Writes a member's or record component's name and type, and starts its attributes. */
  private declare(member: Omit<FieldNode, 'access'>): AttributeWriter {
    this.out.u2(this.pool.utf8(member.name)).u2(this.pool.utf8(member.desc));
    const attributes = new AttributeWriter(this.out, this.pool);
    attributes.common(member);
    return attributes;
  }

  private field(field: FieldNode): void {
    const { constantValue } = field;
    this.out.u2(field.access);
    const attributes = this.declare(field);
    if (constantValue) attributes.add('ConstantValue', () => this.out.u2(this.pool.constant(constantValue)));
  }

  private method(method: MethodNode): void {
    const { out, pool } = this;
    const { parameters, annotationDefault } = method;
    out.u2(method.access);
    const attributes = this.declare(method);
    this.body(method, attributes);
    attributes.classNames('Exceptions', method.exceptions);
    attributes.parameterAnnotations(method.parameterAnnotations);
    if (annotationDefault) attributes.add('AnnotationDefault', () => attributes.element(annotationDefault));
    if (!parameters) return;
    attributes.add('MethodParameters', () => {
      out.u1(parameters.length);
      for (const { name, access } of parameters) out.u2(pool.optionalUtf8(name)).u2(access);
    });
  }

  private body(method: MethodNode, attributes: AttributeWriter): void {
    const { out, pool } = this;
    const { encoded } = method;
    if (encoded instanceof EncodedBody && encoded.pool === pool.base && encoded.fits(method)) {
      attributes.add('Code', () => out.append(encoded.pool.bytes.subarray(encoded.start, encoded.end)));
      return;
    }
    const code = method.peekCode();
    if (code) attributes.add('Code', () => writeBody(out, pool, method, this.encodeBody(method, code, pool)));
  }

  private classAttributes(): void {
    const { node, out, pool } = this;
    const { enclosingMethod: enclosing, nestHost, recordComponents } = node;
    const attributes = new AttributeWriter(out, pool);
    attributes.common(node);
    attributes.text('SourceFile', node.sourceFile);
    attributes.list('InnerClasses', node.innerClasses, ({ name, outerName, innerName, access }) =>
      out.u2(pool.className(name)).u2(pool.className(outerName)).u2(pool.optionalUtf8(innerName)).u2(access),
    );
    if (enclosing) {
      const method = enclosing.name && enclosing.desc ? pool.nameAndType(enclosing.name, enclosing.desc) : 0;
      attributes.add('EnclosingMethod', () => out.u2(pool.className(enclosing.owner)).u2(method));
    }
    if (nestHost) attributes.add('NestHost', () => out.u2(pool.className(nestHost)));
    attributes.classNames('NestMembers', node.nestMembers);
    attributes.classNames('PermittedSubclasses', node.permittedSubclasses);
    if (recordComponents) attributes.add('Record', () => out.list(recordComponents, (item) => this.declare(item)));
    if (pool.hasBootstraps()) attributes.add('BootstrapMethods', () => pool.writeBootstraps(out));
  }
}
