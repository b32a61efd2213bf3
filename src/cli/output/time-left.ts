/** The pace is that of about the last so long, because a film's frames get slower as it goes deeper. */
const RECENT_MS = 15_000;
/** Before this, the pace says too little. */
const SETTLING_MS = 1000;

function spelt(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Follows a share that rises to 1, and says how long it has to go. Nothing until that can be told. */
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
