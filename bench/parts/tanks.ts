import type { TankLayout } from '../../demos/scenes/benchmark.ts';
import { TIMED_SECONDS } from '../dam-race.ts';
import { formatRatio, formatVolume } from '../format.ts';
import { CROWDED_POOL, stillTank } from '../layouts.ts';
import { createLiquidFun, type LiquidFun, type LiquidFunSetting } from '../liquidfun.ts';
import { advance, rehearse, timeInTurns, VOLUME_TOLERANCE, volumeError } from '../measure.ts';
import type { Host, Part, Row } from '../part.ts';
import { createOurs, type Simulation } from '../simulation.ts';

const ITERATIONS = Array.from({ length: 18 }, (_, index) => index + 3);

const LAYOUTS: Record<string, TankLayout> = {
  'still tank, 50 spacings deep': stillTank(2, 1),
  'column, 150 spacings deep': stillTank(0.6, 3),
  'pool with 200 bodies': CROWDED_POOL,
};

function volumeNearFloor(simulation: Simulation, layout: TankLayout): number {
  return volumeError(simulation, layout, { height: 0.2, fade: 4 * layout.spacing }, 1);
}

/** LiquidFun's softness depends on the depth, so each scene has its own cheapest honest setting. */
function findHonestSetting(liquidFun: LiquidFun, layout: TankLayout): LiquidFunSetting {
  const settings = ITERATIONS.map((iterations) => ({ iterations, staticPressure: true }));
  const keepsVolume = (setting: LiquidFunSetting): boolean => {
    const simulation = createLiquidFun(liquidFun, layout, setting);
    advance(simulation, TIMED_SECONDS);
    const error = volumeNearFloor(simulation, layout);
    simulation.free();
    return error >= -VOLUME_TOLERANCE;
  };
  return settings.find(keepsVolume) ?? settings[settings.length - 1];
}

async function raceIn({ RAPIER, liquidFun }: Host, layout: TankLayout): Promise<Row> {
  const setting = findHonestSetting(liquidFun, layout);
  // That search was LiquidFun's rehearsal.
  rehearse(await createOurs(RAPIER, layout), TIMED_SECONDS);
  const ours = await createOurs(RAPIER, layout);
  const theirs = createLiquidFun(liquidFun, layout, setting);
  const [ourTime, theirTime] = timeInTurns([ours, theirs], TIMED_SECONDS);
  const row = {
    particles: ours.scene.fluid.count,
    'our ms': ourTime.toFixed(2),
    'our volume': formatVolume(volumeNearFloor(ours, layout)),
    'LiquidFun ms': theirTime.toFixed(2),
    'its volume': formatVolume(volumeNearFloor(theirs, layout)),
    'its iterations': setting.iterations,
    'our speed': formatRatio(theirTime / ourTime),
  };
  ours.free();
  theirs.free();
  return row;
}

export const tanks: Part = {
  title: 'A still tank, a deep column and a crowded pool, against LiquidFun',
  async run(host): Promise<void> {
    const rows: Row[] = [];
    for (const [scene, layout] of Object.entries(LAYOUTS)) {
      rows.push({ scene, ...(await raceIn(host, layout)) });
    }
    host.report(rows);
  },
};
