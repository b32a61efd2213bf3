import { ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { log2 } from '../deep/float-exp';
import { Formula } from '../formula';

/** An orbit that has drawn its neighbours 2^64 times closer has fallen onto a cycle. */
const CONTRACTED: f64 = -64;
/** log₂ of how many view heights away a point may be, for Z to count as lost in its δ. */
const LOG_NEAR_HEIGHTS: f64 = 2;

/** Decides where an orbit may end. Points that reach the end add Z into δ and restart, which must lose nothing. */
@unmanaged
export class Ending {
  /** log₂ of how far the neighbours start from the orbit's point. `logEscape` is log₂ of the |Z| of an escape. */
  logSpread: f64;
  logEscape: f64;
  logPower: f64;
  /** log₂|dZ/dZ₁|, which falls without end when the point is inside. */
  logContraction: f64;
  contractedAt: f64;
  logSmallest: f64;

  start(logSpread: f64, logEscape: f64): void {
    this.logSpread = logSpread;
    this.logEscape = logEscape;
    this.logPower = log2(Formula.power);
    this.logContraction = 0;
    this.contractedAt = this.logSmallest = Infinity;
  }

  /** Must be called for every step, in order. */
  isReached(index: f64, logSize: f64, logDerivative: f64): bool {
    const isNearZero =
      logSize <= ZERO_EXPONENT || logSize < logDerivative + this.logSpread + LOG_NEAR_HEIGHTS;
    if (isNearZero || logSize > this.logEscape) return true;
    // Once the orbit is on a cycle, it is followed for as many steps again, to find its closest pass to zero. The orbit
    // ends at the next such pass.
    this.logContraction += this.logPower + (Formula.power - 1) * logSize;
    if (this.logContraction < CONTRACTED && index < this.contractedAt) this.contractedAt = index;
    if (index < this.contractedAt) return false;
    if (index > 2 * this.contractedAt && logSize <= this.logSmallest + 1) return true;
    this.logSmallest = min(this.logSmallest, logSize);
    return index > 4 * this.contractedAt;
  }
}
