/** Stands for any value, member or type. */
export const WILDCARD = '?';

/** A `@Definition` id or the wildcard, with array brackets after it. */
export interface TypeName {
  name: string;
  dimensions: number;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '>>>' | '&' | '^' | '|';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** A parsed `@Expression`. `inputs` are the operands in the order that the JVM evaluates them. */
export type Pattern = { inputs: Pattern[] } & (
  | { kind: 'capture' | 'wildcard' | 'this' | 'null' }
  | { kind: 'int'; value: bigint }
  | { kind: 'decimal'; value: number }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'string'; value: string }
  | { kind: 'variable' | 'assign-variable' | 'field' | 'assign-field'; name: string }
  | { kind: 'call' | 'static-call' | 'super-call' | 'bound-reference' | 'free-reference'; name: string }
  | { kind: 'class' | 'cast' | 'instanceof' | 'new' | 'constructor-reference' | 'array-literal'; type: TypeName }
  /** `type` has the brackets that were left empty. */
  | { kind: 'new-array'; type: TypeName }
  | { kind: 'element' | 'assign-element' | 'negate' | 'complement' | 'return' | 'throw' }
  | { kind: 'arithmetic'; operator: ArithmeticOperator }
  | { kind: 'comparison'; operator: ComparisonOperator }
);
