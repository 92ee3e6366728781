/** Counts live WebGL objects and WebAssembly bytes at the browser's own doors. */
export function watchResources() {
  const live = {};
  const gl = WebGL2RenderingContext.prototype;
  for (const kind of [
    'Buffer',
    'Texture',
    'Framebuffer',
    'Renderbuffer',
    'Program',
    'VertexArray',
  ]) {
    const objects = (live[kind] = new Set());
    const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
    gl[`create${kind}`] = function () {
      const object = create.call(this);
      objects.add(object);
      return object;
    };
    gl[`delete${kind}`] = function (object) {
      objects.delete(object);
      remove.call(this, object);
    };
  }
  // Every memory is read through this getter.
  const memories = [];
  const known = new WeakSet();
  const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Memory.prototype, 'buffer');
  Object.defineProperty(WebAssembly.Memory.prototype, 'buffer', {
    get() {
      if (!known.has(this)) memories.push(new WeakRef(this));
      known.add(this);
      return get.call(this);
    },
  });
  window.resources = () => ({
    ...Object.fromEntries(Object.entries(live).map(([kind, objects]) => [kind, objects.size])),
    bytes: memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0),
  });
}
