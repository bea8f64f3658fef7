// The fixed classes of every generated game, and what generated code may do with them.
import { java, joined, optional } from '../text.js';
import { descriptorOf, methodDescriptor } from './types.js';

/** `Main` prints two lines a call: what the game did, and which handlers ran, when and with what. */
export const HANDLER_LINE = '  ran:';

/** Starts the last line, which names the errors that lie in the class whether or not the run came by them. */
export const LATENT_LINE = `${HANDLER_LINE} latent`;

/** Finds Mixin's stand-ins for `CAPTURE_FAILEXCEPTION`, and calls each probe on an object that no constructor has touched. */
const LATENT_ERRORS = java`
  Set<String> latent = new TreeSet<>();
  java.lang.reflect.Field unsafe = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
  unsafe.setAccessible(true);
  for (java.lang.reflect.Method method : Machine.class.getDeclaredMethods()) {
    if (method.getName().endsWith("$missing")) latent.add("InjectionError");
    if (!method.getName().endsWith("probe")) continue;
    method.setAccessible(true);
    try {
      Object blank = unsafe.getType().getMethod("allocateInstance", Class.class).invoke(unsafe.get(null), Machine.class);
      try { method.invoke(blank, (Object) null); } catch (java.lang.reflect.InvocationTargetException thrown) {
        if (thrown.getCause() instanceof LinkageError) latent.add("LinkageError");
      }
    } catch (java.lang.reflect.InvocationTargetException failedInitialiser) { continue; }
  }
  System.out.println("${LATENT_LINE} " + latent);
`;

export const mainClass = (calls) => java`
-- game/Main.java --
public class Main {
  private static final StringBuilder effects = new StringBuilder(), handlers = new StringBuilder();
  private static int ticks;
  public static void effect(Object... values) { effects.append(Arrays.deepToString(values)); }
  public static void ran(Object... values) { handlers.append(' ').append(effects.length()).append(Arrays.deepToString(values)); }
  public static void tick() { if (++ticks > 60) throw new Error(); }
  static void show(Object result) {
    effect(result instanceof Throwable ? result.getClass().getSimpleName() : result);
    System.out.println(effects.append("\\n${HANDLER_LINE}").append(handlers).toString().replaceAll("[\\\\w.]+[$]{2}Lambda[^,\\\\]]*", "lambda"));
    effects.setLength(0); handlers.setLength(0); ticks = 0;
  }
  public static void main(String[] args) throws Exception {
    Machine machine = null;
    ${calls.map((call) => optional(java`try { ${call} } catch (Throwable thrown) { show(thrown); }\n`))}${LATENT_ERRORS}
  }
}`;

export const LIBRARY = `
-- game/Sized.java --
public interface Sized { int size(int unit); }
-- game/Base.java --
public class Base {
  public Base() {}
  public Base(int seed) { Main.effect("seed", seed); }
  public int tune(int by) { return by + 3; }
  public String toString() { return "machine"; }
}
-- game/Part.java --
public class Part implements Sized {
  public static final Part SPARE = new Part(4);
  public static final int[] GRID = {5, 6};
  public static int stock = 3;
  public static long total = 8;
  public int mass;
  public double heat;
  public Part(int mass) { this.mass = mass; }
  public Part(long mass, String name) { this.mass = (int) mass + name.length(); }
  public int size(int unit) { return mass * unit; }
  public long weigh(long scale, int extra) { Main.effect("weigh", scale, extra); return mass * scale + extra; }
  public void warm(double by) { Main.effect("warm", by); heat += by; }
  public Part grow() { return new Part(mass + 1); }
  public static int mix(int a, int b) { Main.effect("mix", a, b); return a * 31 + b; }
  public static double blend(double a, long b, float c) { return a / 2 + b + c; }
  public static float scale(char c) { return c / 4F; }
  public static boolean odd(int n) { return (n & 1) == 1; }
  public static Object wrap(Object value, boolean keep) { return keep ? value : SPARE; }
  public static String label(String text, Object value) { Main.effect("label", text, value); return text.substring(1).concat("s"); }
  public static void note(String text) { Main.effect("note", text); }
  public String toString() { return "part".concat(Integer.toString(mass)); }
}`;

/** The members of `Machine`: how it declares each, and how a mixin shadows it. */
export const MACHINE_MEMBERS = {
  count: ['private int count = 2;', '@Shadow private int count;'],
  energy: ['protected long energy;', '@Shadow protected long energy;'],
  slots: ['private final int[] slots = {3, 4};', '@Shadow @Final private int[] slots;'],
  rate: ['private static double rate = 1.5;', '@Shadow private static double rate;'],
  step: [
    'private int step(int by) { return count += by; }',
    '@Shadow private int step(int by) { throw new AssertionError(); }',
  ],
};

/**
 * `via` is what stands before the member's name: a class, `this`, `super`, or `value` for an expression of the
 * owner's type. An operation's `operands` include its receiver.
 */
function member(kind, via, owner, name, params, result, descriptor) {
  const hasReceiver = ['this', 'super', 'value'].includes(via);
  const target = `${descriptorOf(owner)}${name}${descriptor}`;
  return { kind, via, owner, name, params, result, target, operands: hasReceiver ? [owner, ...params] : params };
}

const call = (via, owner, name, params, result) =>
  member('call', via, owner, name, params, result, methodDescriptor(params, result));
const read = (via, owner, name, type) => member('get', via, owner, name, [], type, `:${descriptorOf(type)}`);
const field = (via, owner, name, type) => [
  read(via, owner, name, type),
  member('set', via, owner, name, [type], 'void', `:${descriptorOf(type)}`),
];
const construct = (params) => member('new', 'Part', 'Part', '<init>', params, 'Part', methodDescriptor(params, 'void'));

export const OPERATIONS = [
  call('Part', 'Part', 'mix', ['int', 'int'], 'int'),
  call('Part', 'Part', 'blend', ['double', 'long', 'float'], 'double'),
  call('Part', 'Part', 'scale', ['char'], 'float'),
  call('Part', 'Part', 'odd', ['int'], 'boolean'),
  call('Part', 'Part', 'wrap', ['Object', 'boolean'], 'Object'),
  call('Part', 'Part', 'label', ['String', 'Object'], 'String'),
  call('Part', 'Part', 'note', ['String'], 'void'),
  call('value', 'Part', 'weigh', ['long', 'int'], 'long'),
  call('value', 'Part', 'warm', ['double'], 'void'),
  call('value', 'Part', 'grow', [], 'Part'),
  call('value', 'Sized', 'size', ['int'], 'int'),
  call('value', 'String', 'charAt', ['int'], 'char'),
  call('this', 'Machine', 'step', ['int'], 'int'),
  call('super', 'Base', 'tune', ['int'], 'int'),
  ...field('Part', 'Part', 'stock', 'int'),
  ...field('Part', 'Part', 'total', 'long'),
  ...field('value', 'Part', 'mass', 'int'),
  ...field('value', 'Part', 'heat', 'double'),
  ...field('this', 'Machine', 'count', 'int'),
  ...field('this', 'Machine', 'energy', 'long'),
  ...field('', 'Machine', 'rate', 'double'),
  read('this', 'Machine', 'slots', 'int[]'),
  construct(['int']),
  construct(['long', 'String']),
];

export const needsThis = ({ via }) => via === 'this' || via === 'super';

/** The operation in Java, or in MixinExtras' expressions when `prefix` is given. */
export function spell({ kind, via, name, params }, operands, prefix = via && `${via}.`) {
  const args = operands.slice(operands.length - params.length);
  const subject = via === 'value' ? [operands[0], '.', name] : [prefix, name];
  if (kind === 'get') return subject;
  if (kind === 'set') return [subject, ' = ', args[0]];
  return [kind === 'new' ? 'new Part' : subject, '(', joined(args), ')'];
}
