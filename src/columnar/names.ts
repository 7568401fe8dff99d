/** Gives each name once: a second `a` becomes `a_2`. Names with the same `keyOf` count as the same. */
export function uniqueNames(names: readonly string[], keyOf = (name: string): string => name): string[] {
  const taken = new Set(names.map(keyOf));
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = (counts.get(keyOf(name)) ?? 0) + 1;
    while (count > 1 && taken.has(keyOf(`${name}_${count}`))) count++;
    counts.set(keyOf(name), count);
    const unique = count > 1 ? `${name}_${count}` : name;
    taken.add(keyOf(unique));
    return unique;
  });
}
