// Types go by their names in Java source.

const primitive = (descriptor, box, ref, literals) => ({ descriptor, box, ref: `Local${ref}Ref`, literals });

const TYPES = {
  int: primitive('I', 'Integer', 'Int', ['0', '1', '2', '-1', '7', '100', '40000']),
  long: primitive('J', 'Long', 'Long', ['0L', '1L', '9L', '5000000000L']),
  double: primitive('D', 'Double', 'Double', ['0.0', '1.0', '2.5']),
  float: primitive('F', 'Float', 'Float', ['0.0F', '2.0F', '0.25F']),
  boolean: primitive('Z', 'Boolean', 'Boolean', ['true', 'false']),
  char: primitive('C', 'Character', 'Char', ["'a'", "'z'"]),
  String: { descriptor: 'Ljava/lang/String;', literals: ['"iron"', '"gold"'] },
  Part: { descriptor: 'Lgame/Part;', literals: ['Part.SPARE'] },
  'int[]': { descriptor: '[I', literals: ['Part.GRID'] },
  Object: { descriptor: 'Ljava/lang/Object;', literals: ['(Object) "ore"'] },
  void: { descriptor: 'V', box: 'Void' },
  Base: { descriptor: 'Lgame/Base;' },
  Machine: { descriptor: 'Lgame/Machine;' },
  Sized: { descriptor: 'Lgame/Sized;' },
};

export const NUMBERS = ['int', 'int', 'int', 'long', 'double', 'float'];
/** The types of variables, with the common ones repeated. */
export const VALUES = [...NUMBERS, 'int', 'long', 'boolean', 'char', 'String', 'String', 'Part', 'int[]', 'Object'];

export const descriptorOf = (type) => TYPES[type].descriptor;
export const methodDescriptor = (params, result) => `(${params.map(descriptorOf).join('')})${descriptorOf(result)}`;
export const boxOf = (type) => TYPES[type].box ?? type;
export const refOf = (type) => TYPES[type].ref ?? `LocalRef<${type}>`;
export const isWide = (type) => type === 'long' || type === 'double';
export const isPrimitive = (type) => TYPES[type]?.ref !== undefined;
export const literalOf = (dice, type) => dice.pick(TYPES[type].literals ?? [`(${type}) null`]);
