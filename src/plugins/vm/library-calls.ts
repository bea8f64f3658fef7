import type { MemberRef } from '../../classfile/insn.js';

// What is assumed of a library call that is not evaluated. The patterns are held against `owner.name`.

const startsWith = (...patterns: RegExp[]) => new RegExp(`^(?:${patterns.map(({ source }) => source).join('|')})`);

/** Methods that change neither their receiver nor their arguments, whatever class they belong to. */
const READ_ONLY_NAME = startsWith(
  /get(?!And|Chars)|is|has|contains|equals|size|length|indexOf|compare|name|ordinal/,
  /to[A-Z]|as[A-Z]|of|valueOf|copyOf|clone|<init>|unmodifiable|empty|singleton/,
  /stream|iterator|next|keySet|values|entrySet|forEach/,
  /test|apply|accept|run|find|any|all|none|map|filter|orElse|ifPresent/,
  /require|close|print|(boolean|char|int|long|float|double)Value$/,
);
/** Classes whose methods edit no collection. */
const READ_ONLY_OWNER = startsWith(
  /java\/lang\/(?!System|reflect|invoke)/,
  /java\/util\/(regex|stream|function|Optional)/,
  /java\/n?io\//,
  /org\/(slf4j|apache\/logging|objectweb)/,
  /net\/(fabricmc|neoforged|minecraftforge)\//,
);

export const mayEdit = ({ owner, name }: MemberRef): boolean =>
  !READ_ONLY_NAME.test(name) && !READ_ONLY_OWNER.test(owner);

const LOOK_UP = /^(get|getOrDefault|getProperty|contains|containsKey|size|isEmpty|stream|forEach)$/;

/** Whether the call only looks into a collection. */
export const isLookUp = ({ owner, name }: MemberRef): boolean => owner.startsWith('java/util/') && LOOK_UP.test(name);

export const STORES_IN_ARRAY = startsWith(/java\/util\/Arrays\.(fill|sort|setAll)/, /java\/lang\/System\.arraycopy/);

export const LISTS_FIELDS = /Class\.get(Declared)?Fields|Gson\.fromJson/;

export const WRITES_BY_REFLECTION = startsWith(
  /java\/lang\/reflect\/(Field\.set(?!Accessible)|Method\.invoke)/,
  /java\/lang\/invoke\/\w+Handle\./,
  /sun\/misc\/Unsafe\.put/,
  /com\/google\/gson\/Gson\.fromJson/,
);

/** No code expects these to throw. */
export const NEVER_THROWS = startsWith(
  /java\/util\/(concurrent\/\S+|Random|Date|BitSet|Timer|PriorityQueue)\.<init>/,
  /java\/util\/concurrent\/(atomic|locks)\//,
  /java\/lang\/invoke\/VarHandle\.\w+Fence/,
);

/** After these nothing can be said, as they may end the game or let something outside change it. */
export const REACHES_OUT = startsWith(
  /java\/lang\/(ProcessBuilder\.start|Runtime\.(exec|exit|halt|load)|System\.(exit|load))/,
  /java\/net\/(\w*Socket\.|http\/)/,
  /java\/nio\/channels\/\w*SocketChannel\./,
);

export const WRITES_FILES = startsWith(
  /java\/io\/File(Writer|OutputStream)\.<init>/,
  /java\/io\/File\.(createNewFile|renameTo|delete)$/,
  /java\/nio\/file\/Files\.(write|newBufferedWriter|newOutputStream|copy|move|createFile|delete)/,
);

export const SETS_PROPERTY = /^java\/lang\/System\.(set|clear)Propert/;

export const ADDS_CONFIG = /^org\/spongepowered\/asm\/mixin\/Mixin(s|Environment)\.addConfiguration/;
