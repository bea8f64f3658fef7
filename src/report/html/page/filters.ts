import { memoised, unique } from '../../../collections.js';
import { number } from '../../../english.js';
import { plainLines } from '../../words/account.js';
import type { PageData, PageFinding } from '../types.js';
import { element, searchFor } from './dom.js';

const KINDS = ['error', 'warning', 'info', 'accepted'];

export const kindOf = (finding: PageFinding): string => (finding.suppressed ? 'accepted' : finding.severity);

interface Filters {
  form: HTMLFormElement;
  /** A test for the findings that the form asks for now. */
  current(): (finding: PageFinding) => boolean;
  /** Sets the form to all that two mods share. */
  choosePair(one: number, other: number): void;
}

type Choice = [value: string, text: string];

const textOf = memoised((finding: PageFinding) => [finding.rule, ...plainLines(finding)].join(' ').toLowerCase());

export function filtersOf({ findings, mods }: PageData): Filters {
  const modChoices = mods.map((name, index): Choice => [String(index), name]);
  const ruleIds = unique(findings.map((finding) => finding.rule)).sort();
  const ruleChoices = ruleIds.map((id): Choice => [id, id]);
  const search = element('input', { type: 'search', placeholder: 'Search findings', 'aria-label': 'Search findings' });
  const mod = select('Mod', 'All mods', modChoices);
  const otherMod = select('Other mod', 'with any mod', modChoices);
  const rule = select('Rule', 'All rules', ruleChoices);
  const kinds = checkboxesOf(findings);
  const labels = kinds.map(({ kind, count, box }) => element('label', {}, box, ` ${kind} (${number(count)})`));
  const form = element('form', { class: 'filters', role: 'search' }, search, mod, otherMod, rule, ...labels);
  form.addEventListener('submit', (event) => event.preventDefault());
  form.hidden = findings.length === 0;
  return {
    form,
    current() {
      const found = searchFor(search.value);
      const wantedKinds = kinds.filter(({ box }) => box.checked).map(({ kind }) => kind);
      const wantedMods = [mod.value, otherMod.value].filter(Boolean).map(Number);
      return (finding) =>
        wantedKinds.includes(kindOf(finding)) &&
        (!rule.value || finding.rule === rule.value) &&
        wantedMods.every((wanted) => finding.mods.includes(wanted)) &&
        found(textOf(finding));
    },
    choosePair(one, other) {
      form.reset();
      for (const { box } of kinds) box.checked = true;
      mod.value = String(one);
      otherMod.value = String(other);
    },
  };
}

function select(label: string, anything: string, choices: readonly Choice[]): HTMLSelectElement {
  const options = [['', anything], ...choices].map(([value, text]) => element('option', { value }, text));
  return element('select', { 'aria-label': label }, ...options);
}

/** One for each kind that the findings have. */
const checkboxesOf = (findings: readonly PageFinding[]) =>
  KINDS.map((kind) => ({
    kind,
    count: findings.filter((finding) => kindOf(finding) === kind).length,
    box: element('input', { type: 'checkbox', checked: kind === 'error' || kind === 'warning' }),
  })).filter(({ count }) => count > 0);
