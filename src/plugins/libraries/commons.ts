import { elementsOf, JList } from '../jdk/collections/containers.js';
import { Entry } from '../jdk/collections/tables.js';
import type { Input, Output } from '../jdk/io/io.js';
import type { JPath } from '../jdk/io/paths.js';
import { linesOf, textOf } from '../jdk/lang/text.js';
import { ignore, inPackage, type Library } from '../vm/natives.js';
import { nonNull, raise, type JArray, type Value } from '../vm/values.js';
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
            vm.joinTexts(elementsOf(vm, parts), separator),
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
          'copy(InputStream,OutputStream)': (source: Input, to: Output) => source.transferTo(vm, to),
          'closeQuietly*': ignore,
        },
      },
      FileUtils: {
        statics: {
          copyInputStreamToFile: (source: Input, file: JPath) => file.write(vm, source.bytes()),
          'readFileToString*': (file: JPath) => file.read(vm).toString(),
          'readLines*': (file: JPath) => linesOf(file.read(vm).toString()),
          'writeStringToFile(File,String,Charset) write(File,CharSequence,Charset)': (file: JPath, text: Value) =>
            file.write(vm, Buffer.from(vm.text(text))),
        },
      },
    }),
  };
}
