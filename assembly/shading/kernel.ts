// The two parts of shading that run for enough samples to be worth SIMD.
export * from './resample';
export * from './shade';
export {
  COUNTS,
  DISTANCES,
  heightsFromFractions,
  heightsFromNorms,
  HEIGHTS,
  NORMALS,
  NORMS,
  STRIPES,
} from './samples';
