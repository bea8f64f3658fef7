import type { Renderer } from './formats.js';
import { printableJson } from './printable.js';

export const renderJson: Renderer = ({ report }) => printableJson(report);
