import { kernelNames, type KernelName, type Vector } from 'rapier2d-fluid/integrals';
import { evaluate, type Setup } from './evaluate.ts';
import './explorer.css';
import markup from './explorer.html?raw';
import { regionOutlines, type RegionOutline } from './outlines.ts';

/** How far from the middle a handle may be dragged, in supports. */
const REACH = 1.75;
/** The arrow's length for a gradient of 1. */
const ARROW_SCALE = 0.6;

const startingPlaces = (): Pick<Setup, 'point' | 'vertices'> => ({
  point: { x: -0.25, y: 0.15 },
  vertices: [
    { x: 0.1, y: 0.65 },
    { x: -0.55, y: -1.3 },
    { x: 1.55, y: -0.15 },
  ],
});

/** A triangle and a point to drag, with the integral and the regions that it is summed from. */
export class Explorer {
  private setup: Setup = { kernel: 'wendlandC2', field: 'constant', ...startingPlaces() };

  constructor(private readonly root: HTMLElement) {
    root.innerHTML = markup;
    const kernel = this.find<HTMLSelectElement>('[name=kernel]');
    const field = this.find<HTMLSelectElement>('[name=field]');
    kernel.append(...kernelNames.map((name) => new Option(name)));
    kernel.onchange = field.onchange = (): void => {
      this.setup.kernel = kernel.value as KernelName;
      this.setup.field = field.value as Setup['field'];
      this.draw();
    };
    this.makeDraggable(this.find('.triangle'), () => this.setup.vertices);
    this.handles().forEach((handle, i) => this.makeDraggable(handle, () => [this.places()[i]]));
  }

  reset(): void {
    Object.assign(this.setup, startingPlaces());
    this.draw();
  }

  private find<T extends Element = SVGGraphicsElement>(selector: string): T {
    return this.root.querySelector<T>(selector)!;
  }

  private handles(): NodeListOf<SVGGraphicsElement> {
    return this.root.querySelectorAll('.handle');
  }

  /** In the order of the handles. */
  private places(): Vector[] {
    return [...this.setup.vertices, this.setup.point];
  }

  private makeDraggable(element: SVGGraphicsElement, moved: () => Vector[]): void {
    const pointAt = ({ clientX, clientY }: PointerEvent): Vector =>
      new DOMPoint(clientX, clientY).matrixTransform(this.find('.plane').getScreenCTM()!.inverse());
    let offsets: Vector[] = [];
    element.onpointerdown = (event): void => {
      element.setPointerCapture(event.pointerId);
      const start = pointAt(event);
      offsets = moved().map(({ x, y }) => ({ x: x - start.x, y: y - start.y }));
    };
    element.onpointermove = (event): void => {
      if (!element.hasPointerCapture(event.pointerId)) return;
      for (const axis of ['x', 'y'] as const) {
        const shifts = offsets.map((offset) => offset[axis]);
        const lowest = -REACH - Math.min(...shifts);
        const to = Math.min(Math.max(pointAt(event)[axis], lowest), REACH - Math.max(...shifts));
        moved().forEach((place, i) => (place[axis] = to + shifts[i]));
      }
      this.draw();
    };
  }

  private draw(): void {
    const { point, vertices } = this.setup;
    const { value, gradient } = evaluate(this.setup);
    const outlines = regionOutlines(this.setup);
    const translation = ({ x, y }: Vector): string => `translate(${x} ${y})`;
    this.handles().forEach((handle, i) =>
      handle.setAttribute('transform', translation(this.places()[i])),
    );
    this.find('.triangle').setAttribute(
      'points',
      vertices.map(({ x, y }) => `${x},${y}`).join(' '),
    );
    this.find('.support').setAttribute('transform', translation(point));
    this.find('.arrow').setAttribute(
      'd',
      `M0 0L${ARROW_SCALE * gradient.x} ${ARROW_SCALE * gradient.y}`,
    );
    this.find('.regions').replaceChildren(...outlines.map(createPath));
    this.find('.terms').replaceChildren(...outlines.map((outline) => this.createTerm(outline)));
    this.find('.value').textContent = value.toFixed(12);
    this.find('.gradient').textContent = `(${gradient.x.toFixed(6)}, ${gradient.y.toFixed(6)})`;
  }

  private createTerm(outline: RegionOutline): Node {
    const term = this.find<HTMLTemplateElement>('template').content.cloneNode(
      true,
    ) as DocumentFragment;
    term.querySelector('g')!.append(createPath(outline));
    term.querySelector('figcaption')!.textContent = `${outline.added ? '+' : '−'} ${outline.name}`;
    return term;
  }
}

function createPath({ path, added }: RegionOutline): SVGPathElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  element.setAttribute('d', path);
  element.classList.add(added ? 'added' : 'subtracted');
  return element;
}
