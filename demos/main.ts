import Stats from 'stats.js';
import { Gallery } from './gallery/gallery.ts';

const gallery = new Gallery();
// For the console, the tests and the scripts that take pictures.
Object.assign(window, { gallery });
window.addEventListener('error', (event) => gallery.fail(event.error ?? event.message));
window.addEventListener('unhandledrejection', (event) => gallery.fail(event.reason));

const stats = new Stats();
stats.dom.style.position = 'static';
document.querySelector('#stats')!.append(stats.dom);

let last = performance.now();
requestAnimationFrame(function frame(now: number): void {
  requestAnimationFrame(frame);
  stats.begin();
  gallery.frame((now - last) / 1000);
  if (!gallery.player.paused) stats.end();
  last = now;
});

await gallery.open(location.hash.slice(1));
