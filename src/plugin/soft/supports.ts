// Where a soft body rests on fixed ground. Were that push only learnt from the last step, it would
// lag behind the patch that touches, and roll a balloon along for ever.
import type { Obstacles } from '../../solver/obstacles.ts';
import { groupsMeet } from '../groups.ts';
import type { Collider, World } from '../rapier.ts';
import type { SoftProxy } from './soft-proxy.ts';

/** In spacings: a node that is this near to the ground rests on it. */
const TOUCHING = 0.05;

/** A node, the ground's normal there, and the gap in spacings. */
interface Support {
  proxy: SoftProxy;
  node: number;
  nx: number;
  ny: number;
  gap: number;
}

const point = { x: 0, y: 0 };

export class Supports {
  private readonly supports: Support[] = [];
  private readonly others: (Collider | null)[] = [];

  constructor(
    private readonly world: World,
    private readonly spacing: number,
  ) {}

  /** Finds those of a step this long, and counts them. */
  find(proxies: readonly SoftProxy[], duration: number): number {
    this.supports.length = 0;
    for (const proxy of proxies) {
      if (proxy.body.isSleeping()) continue;
      const { collider } = proxy.wall;
      this.others.length = 0;
      this.world.contactPairsWith(collider, this.list);
      for (const other of this.others) {
        if (!other?.isEnabled() || other.parent()?.isFixed() === false) continue;
        if (!groupsMeet(collider.solverGroups(), other.solverGroups())) continue;
        this.findOn(proxy, other, duration);
      }
    }
    return this.supports.length;
  }

  /** A node that rests is held both ways, since its drive holds the ground's push already. */
  write(obstacles: Obstacles): void {
    for (const { proxy, node, nx, ny, gap } of this.supports) {
      const link = obstacles.addLink(proxy.firstNode - 1, proxy.firstNode + node);
      link.nx = nx;
      link.ny = ny;
      link.gap = gap;
      link.oneSided = Number(gap > TOUCHING);
    }
  }

  private readonly list = (other: Collider | null): void => void this.others.push(other);

  private findOn(proxy: SoftProxy, ground: Collider, duration: number): void {
    const { positions, speed } = proxy.nodes;
    const radius = proxy.body.particleRadius();
    const reach = this.spacing + speed * duration;
    for (const node of proxy.mesh.surfaceNodes) {
      point.x = positions[2 * node];
      point.y = positions[2 * node + 1];
      const nearest = ground.projectPoint(point, false);
      if (!nearest) continue;
      const dx = point.x - nearest.point.x;
      const dy = point.y - nearest.point.y;
      const distance = Math.sqrt(dx * dx + dy * dy) * (nearest.isInside ? -1 : 1);
      if (distance === 0 || distance - radius > reach) continue;
      const nx = dx / distance;
      const ny = dy / distance;
      const gap = Math.max(distance - radius, 0) / this.spacing;
      this.supports.push({ proxy, node, nx, ny, gap });
    }
  }
}
