// An upload's parts are joined in the order of their numbers, which may have gaps. So each task gets a zone of numbers,
// and the zones before, between and after those are left for what the driver adds.

const PART_NUMBERS = 10_000;

/** With more, the driver's zones would be too narrow for a partition of half a terabyte. */
export const MOST_TASKS = 32;

/** How many numbers each zone has. */
export function zoneWidth(tasks: number): number {
  return Math.floor(PART_NUMBERS / (2 * tasks + 1));
}

export function firstNumberOf(task: number, tasks: number): number {
  return (2 * task + 1) * zoneWidth(tasks) + 1;
}

/** The driver stays out of the zone even of a task whose attempt has lost, as that may still be sending. */
export function driversNumberAfter(last: number, tasks: number): number {
  const width = zoneWidth(tasks);
  const zone = Math.floor(last / width);
  return zone % 2 === 1 ? (zone + 1) * width + 1 : last + 1;
}
