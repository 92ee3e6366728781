export type Paint = string | CanvasGradient;

/** Short words for painting on a canvas whose unit is the metre and whose y points up. */
export class Brush {
  private seed = 1;

  constructor(readonly context: CanvasRenderingContext2D) {
    context.lineCap = context.lineJoin = 'round';
  }

  /** A number between two others. The sequence is fixed, so a picture is the same each time. */
  random(low = 0, high = 1): number {
    this.seed = (this.seed * 48271) % 2147483647;
    return low + ((this.seed % 10007) / 10007) * (high - low);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random(0, choices.length))];
  }

  /** Evenly spaced colours from the height `bottom` to `top`. */
  gradient(bottom: number, top: number, ...colors: string[]): CanvasGradient {
    const gradient = this.context.createLinearGradient(0, bottom, 0, top);
    colors.forEach((color, i) => gradient.addColorStop(i / (colors.length - 1), color));
    return gradient;
  }

  box(paint: Paint, x: number, y: number, width: number, height: number, radius = 0): void {
    this.context.beginPath();
    this.context.roundRect(x, y, width, height, radius);
    this.context.fillStyle = paint;
    this.context.fill();
  }

  disc(paint: Paint, x: number, y: number, radius: number, radiusY = radius): void {
    this.context.beginPath();
    this.context.ellipse(x, y, radius, radiusY, 0, 0, 2 * Math.PI);
    this.context.fillStyle = paint;
    this.context.fill();
  }

  /** `outline` is SVG path data, or x, y for each corner. */
  shape(paint: Paint, outline: string | number[]): void {
    this.context.fillStyle = paint;
    this.context.fill(toPath(outline));
  }

  line(paint: Paint, width: number, course: string | number[]): void {
    this.context.strokeStyle = paint;
    this.context.lineWidth = width;
    this.context.stroke(toPath(course));
  }

  /** Keeps what `draw` paints inside an outline. */
  within(outline: string | number[], draw: () => void): void {
    this.context.save();
    this.context.clip(toPath(outline));
    draw();
    this.context.restore();
  }

  /** Moves the origin, and scales, while `draw` paints. */
  at(x: number, y: number, scale: number, draw: () => void): void {
    this.context.save();
    this.context.transform(scale, 0, 0, scale, x, y);
    draw();
    this.context.restore();
  }
}

function toPath(course: string | number[]): Path2D {
  return new Path2D(typeof course === 'string' ? course : `M${course.join(' ')}`);
}
