import type { PageData } from '../types.js';
import { button } from './dom.js';
import { findingsSection } from './findings.js';
import { matrixSection } from './matrix.js';
import { methodsSection } from './methods.js';

const part = (id: string): HTMLElement => document.getElementById(id)!;

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
}

const data: PageData = JSON.parse(part('data').textContent);
const showMethod = methodsSection(part('methods'), data);
const showPair = findingsSection(part('findings'), data, showMethod);
matrixSection(part('clashes'), data, showPair);
document.querySelector('nav')?.append(button({}, switchTheme, 'Light / dark'));
