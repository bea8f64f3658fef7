import { listClass } from '../jdk/collections.js';
import { elementsOf, JList } from '../jdk/containers.js';
import type { Input, Output } from '../jdk/io.js';
import { newMap, newSet } from '../jdk/maps.js';
import type { JPath } from '../jdk/paths.js';
import { linesOf, textOf } from '../jdk/strings.js';
import { Entry, type JMap } from '../jdk/tables.js';
import { adapt } from '../vm/dynamic.js';
import { ignore, inPackage, itself, type Library, type NativeClass } from '../vm/natives.js';
import { box, nonNull, raise, type JArray, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

type Text = string | null;

/** Apache's commons-lang and commons-io. */
export function commons(vm: Vm): Library {
  const around = (find: 'indexOf' | 'lastIndexOf', side: 'before' | 'after') => (text: Text, separator: Value) => {
    const mark = textOf(vm, separator);
    const at = text?.[find](mark) ?? -1;
    if (at < 0) return side === 'before' ? text : text && '';
    return side === 'before' ? text!.slice(0, at) : text!.slice(at + mark.length);
  };
  return {
    ...inPackage('org/apache/commons/lang3', {
      StringUtils: {
        statics: {
          isEmpty: (text: Text) => !text,
          isNotEmpty: (text: Text) => text,
          isBlank: (text: Text) => !text?.trim(),
          isNotBlank: (text: Text) => text?.trim(),
          removeEnd: (text: Text, end: string) => (end && text?.endsWith(end) ? text.slice(0, -end.length) : text),
          'removeStart(String,String)': (text: Text, start: string) =>
            text?.startsWith(start) ? text.slice(start.length) : text,
          containsIgnoreCase: (text: Text, part: string) => text?.toLowerCase().includes(part.toLowerCase()),
          capitalize: (text: Text) => text && text[0]!.toUpperCase() + text.slice(1),
          countMatches: (text: Text, part: Value) => (text ? text.split(textOf(vm, part)).length - 1 : 0),
          substringBefore: around('indexOf', 'before'),
          substringAfter: around('indexOf', 'after'),
          substringBeforeLast: around('lastIndexOf', 'before'),
          substringAfterLast: around('lastIndexOf', 'after'),
          split: (text: Text, separators?: Value) => {
            const marks = new Set(textOf(vm, separators ?? ' \t\r\n'));
            const [first = ''] = marks;
            return text
              ?.replace(/[^]/g, (character) => (marks.has(character) ? first : character))
              .split(first)
              .filter(Boolean);
          },
          'join(Iterable,String) join(Object[],String)': (parts: Value, separator: string) =>
            vm.join(
              elementsOf(vm, parts).map((part) => vm.text(part)),
              separator,
            ),
        },
      },
      ArrayUtils: {
        statics: {
          'contains(Object[],Object)': (array: JArray, value: Value) =>
            new JList(vm, elementsOf(vm, array)).contains(vm, value),
        },
      },
      Validate: {
        statics: { 'notNull*': nonNull, 'isTrue*': (holds: boolean) => holds || raise('IllegalArgumentException') },
      },
      'tuple/Pair tuple/ImmutablePair': { statics: { of: (left: Value, right: Value) => new Entry(left, right) } },
    }),
    ...inPackage('org/apache/commons/io', {
      IOUtils: {
        statics: {
          'toString*': (source: Input, charset?: Value) => source.decode(charset),
          'readLines*': (source: Input, charset?: Value) => linesOf(source.decode(charset)),
          toByteArray: (source: Input) => source.bytes(),
          'copy(InputStream,OutputStream)': (source: Input, to: Output) =>
            [source.remaining, to.write(vm, source.bytes())][0],
          'closeQuietly*': ignore,
        },
      },
      FileUtils: {
        statics: {
          copyInputStreamToFile: (source: Input, file: JPath) => file.open(vm).append(vm, source.bytes()),
          'readFileToString*': (file: JPath) => file.read(vm).toString(),
          'readLines*': (file: JPath) => linesOf(file.read(vm).toString()),
          'writeStringToFile(File,String,Charset) write(File,CharSequence,Charset)': (file: JPath, text: Value) =>
            file.open(vm).append(vm, Buffer.from(vm.text(text))),
        },
      },
    }),
  };
}

/** The fastutil collections that plugins use. The open-addressing ones are walked in the order of insertion. */
export function fastutil(vm: Vm): Library {
  const mapClass = (kind: string, order: 'insertion' | 'identity'): NativeClass => ({
    is: ['java/util/Map'],
    statics: { 'new*': newMap(vm, order) },
    methods: {
      'put(Object,boolean) put(Object,int)': (self: JMap, key: Value, value: number) =>
        self.edit().put(key, box(kind, value)),
      'getBoolean getInt': (self: JMap, key: Value) => self.get(key),
      'getOrDefault(Object,boolean) getOrDefault(Object,int)': (self: JMap, key: Value, fallback: number) =>
        self.get(key) ?? adapt(Number(fallback), kind, 'Ljava/lang/Object;'),
      'object2ObjectEntrySet object2BooleanEntrySet object2IntEntrySet': (self: JMap) => [...self.table.entries()],
    },
  });
  const kinds = (prefix: string, suffix: string) =>
    ['OpenHash', 'LinkedOpenHash', 'Array'].map((layout) => prefix + layout + suffix).join(' ');
  const keyedBy = (kind: string): NativeClass => ({
    is: ['java/util/Map'],
    statics: { 'new*': newMap(vm, 'insertion') },
    methods: {
      'get(int) get(long)': (self: JMap, key: number) => self.get(box(kind, key)),
      'containsKey(int) containsKey(long)': (self: JMap, key: number) => self.table.find(box(kind, key)),
      'put(int,Object) put(long,Object)': (self: JMap, key: number, value: Value) =>
        self.edit().put(box(kind, key), value),
    },
  });
  const objects = inPackage('it/unimi/dsi/fastutil/objects', {
    [`${kinds('Object2Object', 'Map')} ${kinds('Object2Reference', 'Map')}`]: mapClass('', 'insertion'),
    [`${kinds('Reference2Object', 'Map')} ${kinds('Reference2Reference', 'Map')}`]: mapClass('', 'identity'),
    [kinds('Object2Boolean', 'Map')]: mapClass('Z', 'insertion'),
    [kinds('Object2Int', 'Map')]: mapClass('I', 'insertion'),
    [kinds('Object', 'Set')]: { is: ['java/util/Set'], statics: { 'new*': newSet(vm, 'insertion') } },
    [kinds('Reference', 'Set')]: { is: ['java/util/Set'], statics: { 'new*': newSet(vm, 'identity') } },
    'ObjectArrayList ReferenceArrayList': { ...listClass(vm), is: ['java/util/List'] },
    'ObjectSets ObjectLists Object2ObjectMaps': { statics: { synchronize: itself } },
  });
  return {
    ...objects,
    ...inPackage('it/unimi/dsi/fastutil', {
      [kinds('ints/Int2Object', 'Map')]: keyedBy('I'),
      [kinds('longs/Long2Object', 'Map')]: keyedBy('J'),
    }),
  };
}
