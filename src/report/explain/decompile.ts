import type { TokenCollector } from '@run-slicer/vf';
import { dotted, slashed } from '../../classfile/descriptor.js';

export interface Source {
  lines: string[];
  /** The lines of a method, given as `name(desc)`. Empty when the source does not declare it, as for a lambda. */
  method(method: string): string[];
}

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
  const tokenCollector: TokenCollector = {
    ...{
      start: ignore,
      end: ignore,
      visitClass: ignore,
      visitField: ignore,
      visitLocal: ignore,
      visitParameter: ignore,
    },
    visitMethod(start, _length, declared, owner, method, desc) {
      if (declared && owner === name) declarations.set(method + desc, start);
    },
  };
  const sources = await vineflower.decompile([name], {
    source: async (wanted) => {
      const bytes = bytesOf(dotted(wanted));
      return bytes ? new Uint8Array(bytes) : null;
    },
    // Each class stands alone, so that an inner class can be asked for.
    options: { 'decompile-inner': '0', 'remove-synthetic': '0', 'remove-bridge': '0', 'indent-string': '  ' },
    logger: { writeMessage: ignore },
    tokenCollector,
  });
  const text = sources[name] ?? '';
  const lines = text.trimEnd().split('\n');
  const lineOf = (method: string) => {
    if (method.startsWith('<clinit>')) return lines.indexOf('  static {');
    const start = declarations.get(method);
    return start === undefined ? -1 : text.slice(0, start).split('\n').length - 1;
  };
  return {
    lines,
    method(method) {
      const first = lineOf(method);
      if (first < 0) return [];
      const last = lines[first]!.endsWith(';') ? first : lines.indexOf('  }', first);
      return lines.slice(first, last + 1).map((line) => line.slice(2));
    },
  };
}
