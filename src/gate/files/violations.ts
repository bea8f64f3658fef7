// Puts what Ajv holds against a file into words for its author.
import type { ErrorObject, SchemaObject } from 'ajv';
import type { JSONPath } from 'jsonc-parser';
import { listed } from '../../english.js';
import { suggestion } from '../../suggestion.js';

/** A misspelt key is also a missing one, and the spelling is what helps. Else the last sums up those before it. */
export const mostTelling = (errors: readonly ErrorObject[]): ErrorObject =>
  errors.find(({ keyword }) => keyword === 'additionalProperties') ?? errors.at(-1)!;

/** The keys and indexes that lead to the value at fault. */
export function locationOf(error: ErrorObject): JSONPath {
  const unknownKey: string | undefined = error.params.additionalProperty;
  return unknownKey === undefined ? pathOf(error) : [...pathOf(error), unknownKey];
}

export function describeViolation(error: ErrorObject): string {
  const steps = pathOf(error).map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  const subject = steps.length > 0 ? `"${steps.join('').slice(1)}"` : 'the file';
  return `${subject} ${complaintOf(error)}`;
}

function pathOf({ instancePath }: ErrorObject): JSONPath {
  const [, ...steps] = instancePath.split('/');
  // A JSON pointer writes the slash of a custom rule's id as ~1.
  return steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step.replaceAll('~1', '/')));
}

function complaintOf({ keyword, params, parentSchema, message }: ErrorObject): string {
  switch (keyword) {
    case 'additionalProperties': {
      const key = params.additionalProperty;
      return `has no key "${key}"${suggestion(key, Object.keys(parentSchema?.properties))}`;
    }
    case 'required': {
      const onlyValue = parentSchema?.properties?.[params.missingProperty]?.const;
      return `needs "${params.missingProperty}"${onlyValue === undefined ? '' : `: ${onlyValue}`}`;
    }
    case 'anyOf':
      return `needs ${oneOf(parentSchema?.anyOf.flatMap((branch: SchemaObject) => branch.required))}`;
    case 'enum':
      return `must be ${oneOf(params.allowedValues)}`;
    case 'const':
      return `must be ${oneOf([params.allowedValue])}`;
    case 'pattern':
    case 'minItems':
      return 'must not be empty';
    case 'type':
      return `must be ${/^[aeiou]/.test(params.type) ? 'an' : 'a'} ${params.type}`;
    default:
      return message ?? 'is not valid';
  }
}

function oneOf(values: readonly unknown[]): string {
  const written = values.map((value) => JSON.stringify(value));
  return listed(written, 'or');
}
