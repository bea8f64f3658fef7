import { MemoryFile } from '../../sandbox/file-system.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import { convert } from '../../vm/arithmetic.js';
import { ignore, inPackage, type Library, type Members, type NativeClass } from '../../vm/natives.js';
import { JArray, JObject, nonNull, raise, stop, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { bytesOf } from '../collections/arrays.js';
import { elementsOf } from '../collections/containers.js';
import { format } from '../lang/format.js';
import { codesOf, encodingOf, linesOf, printing, textOf } from '../lang/text.js';
import { FILE, JPath } from './paths.js';

/** A reader, or an input stream with a character for each byte. */
export class Input extends JObject {
  /** The file that it reads, if it was opened as one. */
  file: JPath | undefined;
  private position = 0;

  private constructor(
    private readonly content: string,
    private readonly isBinary: boolean,
  ) {
    super(isBinary ? 'java/io/InputStream' : 'java/io/BufferedReader');
  }

  static ofText = (text: string): Input => new Input(text, false);
  static ofBytes = (bytes: Uint8Array): Input => new Input(Buffer.from(bytes).toString('latin1'), true);

  get remaining(): number {
    return this.content.length - this.check().position;
  }

  take(count = this.remaining): string {
    const from = this.check().position;
    this.position = Math.min(this.content.length, from + count);
    return this.content.slice(from, this.position);
  }

  bytes(): Buffer {
    return Buffer.from(this.take(), 'latin1');
  }

  /** Returns the number of bytes. */
  transferTo(vm: Vm, output: Output): number {
    const count = this.remaining;
    output.write(vm, this.bytes());
    return count;
  }

  /** The rest as text. */
  decode(charset?: Value): string {
    return this.isBinary ? this.bytes().toString(encodingOf(charset)) : this.take();
  }

  hasToken(): boolean {
    return /\S/.test(this.content.slice(this.check().position));
  }

  line(): string | null {
    if (this.remaining === 0) return null;
    const end = /\r\n?|\n|$/g;
    end.lastIndex = this.position;
    const found = end.exec(this.content)!;
    const line = this.take(found.index - this.position);
    this.take(found[0].length);
    return line;
  }

  override get changedBy() {
    return 'use' as const;
  }
}

/** A writer or an output stream. */
export class Output extends JObject {
  constructor(
    readonly file: MemoryFile,
    type = 'java/io/PrintWriter',
  ) {
    super(type);
  }

  write(vm: Vm, content: string | Uint8Array): this {
    this.file.append(vm, typeof content === 'string' ? Buffer.from(content) : content);
    return this;
  }

  override references(): unknown[] {
    return [this.file];
  }

  override text(): string {
    return this.file.bytes().toString();
  }
}

function inputMethods(vm: Vm): Members {
  return {
    read: (self: Input, into?: JArray, from?: number, count?: number) => {
      if (self.remaining === 0) return -1;
      const codes = codesOf(self.take(into ? (count ?? into.length) : 1));
      vm.budget.spend(codes.length);
      if (!into) return codes[0];
      codes.forEach((code, i) => (into.items[(from ?? 0) + i] = convert(code, into.type.slice(1))));
      return codes.length;
    },
    readAllBytes: (self: Input) => self.bytes(),
    transferTo: (self: Input, to: Output) => self.transferTo(vm, to),
    'available ready hasNextLine': (self: Input) => self.remaining,
    readLine: (self: Input) => self.line(),
    nextLine: (self: Input) => self.line() ?? raise('java/util/NoSuchElementException', 'No line found'),
    lines: (self: Input) => linesOf(self.take()),
    close: ignore,
  };
}

function outputMethods(vm: Vm): Members {
  const part = (content: Value, from = 0, count?: number) =>
    content instanceof JArray && content.type === '[B'
      ? bytesOf(content, from, count)
      : textOf(vm, content).slice(from, count === undefined ? count : from + count);
  return {
    ...printing(vm, 'print', (text, self: Output) => self.write(vm, text)),
    ...printing(vm, 'println', (text, self: Output) => self.write(vm, `${text}\n`)),
    'write(int)': (self: Output, code: number) =>
      self.write(vm, vm.isInstance(self, 'java/io/OutputStream') ? Uint8Array.of(code) : String.fromCharCode(code)),
    write: (self: Output, content: Value, from?: number, count?: number) => self.write(vm, part(content, from, count)),
    append: (self: Output, content: Value, from?: number, to?: number) =>
      self.write(vm, textOf(vm, content).slice(from, to)),
    'newLine println()': (self: Output) => self.write(vm, '\n'),
    'printf format': (self: Output, template: string, args: Value) =>
      self.write(vm, format(vm, template, elementsOf(vm, args))),
    toByteArray: (self: Output) => self.file.bytes(),
    'flush close': ignore,
  };
}

export function io({ vm, volume }: Sandbox): Library {
  const fileOf = (source: Value) => (source instanceof JPath ? source : new JPath(volume, vm.text(source), FILE));
  const reader = (source: Value, charset?: Value) =>
    Input.ofText(
      source instanceof Input ? source.decode(charset) : fileOf(nonNull(source)).read(vm).toString(encodingOf(charset)),
    );
  const made = (make: (...args: never[]) => JObject): NativeClass => ({ statics: { 'new*': make } });
  return {
    'java/util/Scanner': {
      statics: {
        new: (source: Value, charset?: Value) =>
          typeof source === 'string' ? Input.ofText(source) : reader(source, charset),
      },
      methods: {
        ...inputMethods(vm),
        hasNext: (self: Input) => self.hasToken(),
        next: () => stop('it calls Scanner.next, which is not modelled'),
      },
    },
    ...inPackage('java/io', {
      'InputStream Reader': { methods: inputMethods(vm) },
      'OutputStream Writer': { methods: outputMethods(vm) },
      FileInputStream: made((source: Value) =>
        Object.assign(Input.ofBytes(fileOf(source).read(vm)), { file: fileOf(source) }),
      ),
      ByteArrayInputStream: { statics: { new: (bytes: JArray) => Input.ofBytes(bytesOf(bytes)) } },
      BufferedInputStream: made((source: Input) => Input.ofBytes(source.bytes())),
      'InputStreamReader BufferedReader FileReader': made(reader),
      StringReader: made(Input.ofText),
      'StringWriter ByteArrayOutputStream': made(() => new Output(new MemoryFile())),
      'FileOutputStream FileWriter PrintWriter PrintStream BufferedWriter BufferedOutputStream OutputStreamWriter':
        made(
          (target: Value, ...options: unknown[]) =>
            new Output(target instanceof Output ? target.file : fileOf(target).open(vm, options.includes(true))),
        ),
    }),
  };
}
