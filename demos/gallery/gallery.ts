import { createFluidPanel, type FluidPanel } from 'rapier2d-fluid/panel';
import { Explorer } from '../explorer/explorer.ts';
import { catalogue, entries } from './catalogue.ts';
import { sourceOf, type Entry } from './entry.ts';
import type { WaterStyle } from './exhibit.ts';
import { Player } from './player.ts';
import { showSource } from './source-view.ts';
import { Stage } from './stage.ts';
import type { ToolName } from './tools.ts';

const find = <T extends HTMLElement>(selector: string): T => document.querySelector<T>(selector)!;
const create = <K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
): HTMLElementTagNameMap[K] => Object.assign(document.createElement(tag), properties);

/** The page: joins its menu, buttons and panel to the player. */
export class Gallery {
  readonly player = new Player(new Stage(find('#stage')));
  readonly explorer = new Explorer(find('#explorer'));
  entry = entries[0];
  private panel: FluidPanel | null = null;
  private readonly slider = find<HTMLInputElement>('#slider input');
  private readonly style = find<HTMLSelectElement>('#style');
  private readonly triangles = find<HTMLInputElement>('#triangles');
  private readonly status = find('#status');
  private readonly toolButtons = document.querySelectorAll<HTMLElement>('[data-tool]');

  constructor() {
    for (const [heading, group] of Object.entries(catalogue)) {
      const links = group.map(({ id, title }) =>
        create('a', { href: `#${id}`, textContent: title }),
      );
      find('#scenes').append(create('h2', { textContent: heading }), ...links);
    }
    for (const button of this.toolButtons) {
      button.onclick = (): void => this.choose(button.dataset.tool as ToolName);
    }
    find('#pause').onclick = (): void => this.pause(!this.player.paused);
    find('#step').onclick = (): void => {
      this.pause(true);
      this.player.step();
    };
    find('#reset').onclick = this.slider.onchange = (): void => void this.reset();
    this.slider.oninput = (): void => this.labelSlider();
    this.style.onchange = this.triangles.onchange = (): void => this.applyStyle();
    find('#show-source').onclick = (): void => find<HTMLDialogElement>('#source').showModal();
    find('#show-menu').onclick = (): void => void document.body.classList.toggle('menu-open');
    find('#scenes').onclick = find('#shade').onclick = (): void =>
      document.body.classList.remove('menu-open');
    window.addEventListener('hashchange', () => void this.open(location.hash.slice(1)));
    this.pause(new URLSearchParams(location.search).has('paused'));
  }

  /** Opens a scene by its id, or the first scene if there is no such id. */
  async open(id: string): Promise<void> {
    const entry = (this.entry = entries.find((candidate) => candidate.id === id) ?? entries[0]);
    this.describe(entry);
    const { min = 0, max = 0, value = 0 } = entry.slider ?? {};
    Object.assign(this.slider, { min, max, step: min || 1, value });
    this.labelSlider();
    this.style.value = entry.technical ? 'speed' : 'surface';
    this.triangles.checked = entry.technical ?? false;
    await this.reset();
    this.choose(this.player.exhibit?.scene.draw ? 'draw' : 'drop');
  }

  async reset(): Promise<void> {
    const closed = this.panel?.closed ?? true;
    this.panel?.dispose();
    this.panel = null;
    delete document.body.dataset.ready;
    const { entry } = this;
    const exhibit = await this.player.open(entry, entry.slider?.options(this.slider.valueAsNumber));
    if (exhibit) {
      this.panel = createFluidPanel(exhibit.scene.fluid, { container: find('#panel'), closed });
      document.body.dataset.kind = exhibit.scene.draw ? 'game' : 'simulation';
      this.applyStyle();
    } else if (!entry.build) {
      document.body.dataset.kind = 'explorer';
      this.explorer.reset();
    }
    if (exhibit || !entry.build) document.body.dataset.ready = entry.id;
  }

  frame(elapsed: number): void {
    this.player.frame(elapsed);
    const scene = this.player.exhibit?.scene;
    const text =
      scene?.status?.() ?? (scene ? `${scene.fluid.count.toLocaleString('en')} particles` : '');
    if (this.status.textContent !== text) this.status.textContent = text;
  }

  /** Stops the scene, and says why. */
  fail(error: unknown): void {
    this.pause(true);
    find('#hint').textContent =
      `This scene stopped: ${error instanceof Error ? error.message : error}`;
  }

  private describe(entry: Entry): void {
    document.title = `${entry.title} · rapier2d-fluid`;
    find('#title').textContent = entry.title;
    find('#hint').textContent = entry.hint;
    find('#slider').hidden = !entry.slider;
    const { path, text } = sourceOf(entry);
    find('#source h2').textContent = path;
    showSource(find('#source code'), text);
    for (const link of find('#scenes').querySelectorAll('a')) {
      link.ariaCurrent = link.hash === `#${entry.id}` ? 'page' : null;
      if (link.ariaCurrent) link.scrollIntoView({ block: 'nearest' });
    }
  }

  private labelSlider(): void {
    find('#slider span').textContent =
      `${this.entry.slider?.label}: ${this.slider.valueAsNumber.toLocaleString('en')}`;
  }

  private applyStyle(): void {
    this.player.exhibit?.show(this.style.value as WaterStyle, this.triangles.checked);
    this.player.stage.stale = true;
  }

  private choose(tool: ToolName): void {
    this.player.tool = tool;
    for (const button of this.toolButtons)
      button.ariaPressed = String(button.dataset.tool === tool);
  }

  private pause(paused: boolean): void {
    this.player.paused = paused;
    find('#pause').ariaPressed = String(paused);
  }
}
