import { unique } from '../../../collections.js';
import type { Library } from '../../vm/natives.js';
import type { Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { fill, JMap, pairsOf, Table } from '../collections/tables.js';
import { linesOf } from '../lang/text.js';
import type { Input, Output } from './io.js';

const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };

const unescape = (text: string) =>
  text.replace(/\\(u[0-9a-fA-F]{4}|[^]?)/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );

const escape = (text: string) =>
  text
    .replace(/[\\=:#! ]/g, '\\$&')
    .replace(/[^ -~]/g, (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The keys and values of a `.properties` file, in order. */
function parseProperties(text: string): [string, string][] {
  const pairs: [string, string][] = [];
  let pending = '';
  for (const raw of [...linesOf(text), '']) {
    const line = raw.replace(/^[ \t\f]+/, '');
    if (pending === '' && /^([#!]|$)/.test(line)) continue;
    const continues = line.replaceAll('\\\\', '').endsWith('\\');
    pending += continues ? line.slice(0, -1) : line;
    if (continues) continue;
    const [, key, value] = /^((?:\\[^]|[^=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*([^]*)$/.exec(pending)!;
    pairs.push([unescape(key!), unescape(value!)]);
    pending = '';
  }
  return pairs;
}

class JProperties extends JMap {
  constructor(
    vm: Vm,
    private readonly defaults?: JProperties,
  ) {
    super(new Table(vm, 'hash'), 'java/util/Properties');
  }

  property(key: Value): Value {
    const value = this.get(key);
    return typeof value === 'string' ? value : (this.defaults?.property(key) ?? null);
  }

  names(): Value[] {
    return unique([...this.table.entries().map(({ key }) => key), ...(this.defaults?.names() ?? [])]);
  }

  override references(): unknown[] {
    return [this.table, this.defaults];
  }
}

export function properties(vm: Vm): Library {
  return {
    'java/util/Properties': {
      statics: {
        new: (defaults?: Value) => new JProperties(vm, defaults instanceof JProperties ? defaults : undefined),
      },
      methods: {
        load: (self: JProperties, source: Input) => fill(self.table, parseProperties(source.take())),
        getProperty: (self: JProperties, key: string, fallback?: Value) => self.property(key) ?? fallback,
        setProperty: (self: JProperties, key: string, value: string) => self.table.put(key, value),
        stringPropertyNames: (self: JProperties) => self.names().filter((key) => self.property(key) !== null),
        'propertyNames keys': (self: JProperties) => self.names(),
        'store*': (self: JProperties, to: Output) =>
          to.write(
            vm,
            vm.join(pairsOf(vm, self).map(([key, value]) => `${escape(vm.text(key))}=${escape(vm.text(value))}\n`)),
          ),
      },
    },
  };
}
