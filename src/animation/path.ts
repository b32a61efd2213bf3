import type { Raster } from '../math/area.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import type { PreparedView } from '../pipeline/render-request.js';
import type { Picture } from '../render/coloring/picture.js';
import type { ResolvedScene } from '../render/coloring/shader.js';

/** Paints the frames of a path from samples that they share. */
export interface FramePainter {
  /** The picture of the scene at a time from 0 to 1, valid until the next is painted. */
  paint(scene: ResolvedScene, time: number, control: RunControl): Promise<Picture>;
}

/** The direction in which a film is being played as it is drawn, or else 0. */
export type Direction = -1 | 0 | 1;

/** The views of a film. The view at a time depends only on the scene and that time. */
export interface Path {
  /** The time at which the film starts, where that is only the last stretch of the path. */
  readonly startTime?: number;
  /** How long the film plays unless told. */
  readonly seconds: number;
  /** What it ends on, if that is a scene that was asked for. */
  readonly still?: PreparedView;
  /** Time runs from 0 to 1. */
  sceneAt(time: number, control: RunControl): ResolvedScene | Promise<ResolvedScene>;
  /** Undefined where the frames are better drawn one by one. */
  painterFor(raster: Raster, frames: number, direction: Direction): FramePainter | undefined;
}
