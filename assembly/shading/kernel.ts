// The two parts of shading that are done for so many samples that they pay to be SIMD.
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
