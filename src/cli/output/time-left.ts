/** The pace is measured over only this many recent milliseconds, because a film's frames get slower with depth. */
const RECENT_MS = 15_000;
/** Before this, the pace says too little. */
const SETTLING_MS = 1000;

function spelt(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Follows the share that is done, and gives the time that is left, or undefined while the pace is unknown. */
export function timeLeft(): (done: number, now: number) => string | undefined {
  let marks: { done: number; time: number }[] = [];
  return (done, time) => {
    const latest = marks.at(-1);
    if (latest && done < latest.done) marks = [];
    if (done !== latest?.done) marks.push({ done, time });
    while (marks.length > 2 && marks[1].time < time - RECENT_MS) marks.shift();
    const [gained, spent] = [done - marks[0].done, time - marks[0].time];
    return gained > 0 && spent >= SETTLING_MS
      ? `${spelt(((1 - done) * spent) / gained / 1000)} left`
      : undefined;
  };
}
