/** What `mixcheck rules` and the docs say of a rule. */
export interface RuleDoc {
  id: string;
  /** One sentence. */
  summary: string;
  example: string;
  fix: string;
}
