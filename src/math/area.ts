export interface Size {
  width: number;
  height: number;
}

/** How many samples there are, and one sample's width over its height. */
export interface Raster extends Size {
  aspect: number;
  /** How many rows below the middle the centre is put. */
  drop?: number;
}

/** A rectangle of a grid. */
export interface Area extends Size {
  left: number;
  top: number;
}

export function wholeOf({ width, height }: Size): Area {
  return { left: 0, top: 0, width, height };
}

/** The index of a pixel of the grid, in arrays that cover only an area. */
export function indexIn(area: Area, column: number, row: number): number {
  return (row - area.top) * area.width + column - area.left;
}

/** The piece of that number, when an area is cut into pieces of a size row by row. Undefined after the last. */
export function pieceOf(area: Area, { width, height }: Size, index: number): Area | undefined {
  const across = Math.ceil(area.width / width);
  const left = (index % across) * width;
  const top = Math.floor(index / across) * height;
  if (top >= area.height) return undefined;
  return {
    left: area.left + left,
    top: area.top + top,
    width: Math.min(width, area.width - left),
    height: Math.min(height, area.height - top),
  };
}
