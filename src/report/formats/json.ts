import { printableJson } from '../printable.js';
import type { Renderer } from './index.js';

export const renderJson: Renderer = ({ report }) => printableJson(report);
