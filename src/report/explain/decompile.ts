import type { TokenCollector } from '@run-slicer/vf';
import { dotted, memberKey, slashed } from '../../classfile/descriptor.js';

interface Source {
  lines: string[];
  /** The lines of a method, given as `name(desc)`. Empty when the source does not declare it, as for a lambda. */
  method(method: string): string[];
}

const INDENT = '  ';
// Each class stands alone, so that an inner class can be asked for.
const OPTIONS = { 'decompile-inner': '0', 'remove-synthetic': '0', 'remove-bridge': '0', 'indent-string': INDENT };

const ignore = () => {};

/** Decompiles a class with Vineflower. `bytesOf` is also asked for the classes that it refers to. */
export async function decompile(
  className: string,
  bytesOf: (className: string) => Uint8Array | undefined,
): Promise<Source> {
  // Vineflower's JavaScript build asks a browser how many cores it has, and Node 20 has no `navigator`.
  if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: { hardwareConcurrency: 1 } });
  // The package's entry point would first try a WebAssembly build that Node 20 cannot run, and say so aloud.
  const vineflower = await import('@run-slicer/vf/vf.runtime.js');
  const name = slashed(className);
  const declarations = new Map<string, number>();
  const sources = await vineflower.decompile([name], {
    source: async (wanted) => {
      const bytes = bytesOf(dotted(wanted));
      return bytes ? new Uint8Array(bytes) : null;
    },
    options: OPTIONS,
    logger: { writeMessage: ignore },
    tokenCollector: noteDeclarations(name, declarations),
  });
  return sourceOf(sources[name] ?? '', declarations);
}

/** Notes where in the text each method of the class is declared, by `name(desc)`. */
function noteDeclarations(className: string, declarations: Map<string, number>): TokenCollector {
  return {
    start: ignore,
    end: ignore,
    visitClass: ignore,
    visitField: ignore,
    visitLocal: ignore,
    visitParameter: ignore,
    visitMethod(start, _length, declared, owner, name, desc) {
      if (declared && owner === className) declarations.set(memberKey({ name, desc }), start);
    },
  };
}

function sourceOf(text: string, declarations: ReadonlyMap<string, number>): Source {
  const lines = text.trimEnd().split('\n');
  const lineOf = (method: string) => {
    if (method.startsWith('<clinit>')) return lines.indexOf(`${INDENT}static {`);
    const start = declarations.get(method);
    return start === undefined ? -1 : text.slice(0, start).split('\n').length - 1;
  };
  return {
    lines,
    method(method) {
      const first = lineOf(method);
      if (first < 0) return [];
      const last = lines[first]!.endsWith(';') ? first : lines.indexOf(`${INDENT}}`, first);
      return lines.slice(first, last + 1).map((line) => line.slice(INDENT.length));
    },
  };
}
