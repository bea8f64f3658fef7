import { Graph, layout } from '@dagrejs/dagre';
import { groupBy, uniqueBy } from '../../../collections.js';
import { unplacedIn } from '../../graph/outline.js';
import type { Picture } from '../../graph/picture.js';
import { shape } from './dom.js';

const SPACING = { rankdir: 'LR', nodesep: 12, edgesep: 8, ranksep: 44, marginx: 4, marginy: 8 };
// In pixels, for the fonts of style.css.
const CHARACTER_WIDTH = 7.3;
const LABEL_CHARACTER_WIDTH = 6.2;
const LINE_HEIGHT = 17;
const PADDING = 10;
/** Breaks a label after a space where it can, else after a dot or bracket. */
const SITE_LINE = /.{1,26}(?:$| )|.{1,26}[.(]|.{26}/gu;
const HANDLER_LINE = /.{1,38}(?:$| )|.{1,38}[.(]|.{38}/gu;

interface Point {
  x: number;
  y: number;
}

interface Box extends Partial<Point> {
  id: string;
  kind: string;
  lines: string[];
  width: number;
  height: number;
}

interface Arrow extends Partial<Point> {
  left: string;
  right: string;
  text: string;
  harmful: boolean;
  pointsLeft: boolean;
  points?: Point[];
}

/** Draws the sites from top to bottom in the order of the code, each with its handlers in the order that they run. */
export function drawGraph(picture: Picture): SVGSVGElement {
  const boxes = [...equallyWide(siteBoxes(picture)), ...equallyWide(handlerBoxes(picture))];
  const arrows = [...arrowsToSites(picture), ...arrowsToVictims(picture)];
  const graph = new Graph({ multigraph: true }).setGraph(SPACING);
  for (const box of boxes) graph.setNode(box.id, box);
  arrows.forEach((arrow, index) => {
    const label = Object.assign(arrow, {
      width: arrow.text.length * LABEL_CHARACTER_WIDTH,
      height: LINE_HEIGHT,
      labelpos: 'c',
    });
    graph.setEdge(arrow.left, arrow.right, label, String(index));
  });
  layout(graph, { disableOptimalOrderHeuristic: true });
  const { width = 0, height = 0 } = graph.graph();
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': `Injection graph of ${picture.title}`,
  };
  return shape('svg', attributes, ...arrows.map(drawArrow), ...boxes.map(drawBox));
}

/** A handler gets a box at each of its sites, so that no arrow has to cross the picture. */
interface Place {
  handler: number;
  /** None for a handler that matches nothing. */
  site?: number;
  harmful?: boolean;
}

const siteId = (site: number): string => `site ${site}`;
const boxId = ({ handler, site }: Place): string => `handler ${handler} at ${site}`;

const siteBoxes = ({ sites }: Picture): Box[] => sites.map(({ label }, site) => boxOf(siteId(site), 'site', [label]));

function handlerBoxes(picture: Picture): Box[] {
  const { handlers, touches } = picture;
  const places: Place[] = [...touches, ...unplacedIn(picture).map((handler) => ({ handler }))];
  return uniqueBy(places, boxId).map((place) => {
    const { mod, injector, name, runs } = handlers[place.handler]!;
    return boxOf(boxId(place), runs && !place.harmful ? 'handler' : 'handler idle', [`${mod} ${injector}`, name]);
  });
}

function arrowsToSites({ handlers, touches }: Picture): Arrow[] {
  return [...groupBy(touches, ({ site }) => site).values()].flatMap((atSite) => {
    // Numbers say the order, which keeps the picture flat however many handlers follow one another.
    const running = atSite.filter(({ harmful, handler }) => !harmful && handlers[handler]?.runs);
    return atSite.map((touch) => {
      const { site, verb, harmful } = touch;
      const order = running.length > 1 && running.includes(touch) ? `${running.indexOf(touch) + 1}. ` : '';
      return { left: siteId(site), right: boxId(touch), text: order + verb, harmful, pointsLeft: true };
    });
  });
}

function arrowsToVictims({ touches, relations }: Picture): Arrow[] {
  const byHandler = groupBy(touches, ({ handler }) => handler);
  const placesOf = (handler: number): [Place, ...Place[]] => byHandler.get(handler) ?? [{ handler }];
  const harm = relations.filter(({ harmful }) => harmful);
  return harm.map(({ from, to, verb }) => {
    const victim = placesOf(to).find(({ harmful }) => harmful) ?? placesOf(to)[0];
    const cause = placesOf(from).find(({ site }) => site === victim.site) ?? placesOf(from)[0];
    return { left: boxId(cause), right: boxId(victim), text: verb, harmful: true, pointsLeft: false };
  });
}

function boxOf(id: string, kind: string, texts: string[]): Box {
  const lines = texts.flatMap((text) => text.match(kind === 'site' ? SITE_LINE : HANDLER_LINE) ?? []);
  const width = Math.max(0, ...lines.map((line) => line.length)) * CHARACTER_WIDTH + 2 * PADDING;
  return { id, kind, lines, width, height: lines.length * LINE_HEIGHT + PADDING };
}

function equallyWide(boxes: Box[]): Box[] {
  const width = Math.max(...boxes.map((box) => box.width));
  return boxes.map((box) => ({ ...box, width }));
}

function drawBox({ kind, lines, x = 0, y = 0, width, height }: Box): SVGElement {
  const [left, top] = [x - width / 2, y - height / 2];
  const texts = lines.map((line, index) =>
    shape('text', { x: left + PADDING, y: top + (index + 1) * LINE_HEIGHT + 1 }, line),
  );
  return shape(
    'g',
    { class: kind },
    shape('rect', { x: left, y: top, width, height, rx: kind === 'site' ? 2 : 9 }),
    ...texts,
  );
}

function drawArrow({ text, harmful, pointsLeft, points = [], x, y }: Arrow): SVGElement {
  const path = pointsLeft ? points.toReversed() : points;
  const [before, tip] = path.slice(-2) as [Point, Point];
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return shape(
    'g',
    { class: harmful ? 'arrow harmful' : 'arrow' },
    shape('polyline', { points: path.map((point) => `${point.x},${point.y}`).join(' ') }),
    shape('path', { d: 'M0 0L-8 -4V4Z', transform: `translate(${tip.x} ${tip.y}) rotate(${angle})` }),
    shape('text', { x, y }, text),
  );
}
