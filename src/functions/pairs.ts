// For arguments that alternate, such as keys and values.
export const evenOnes = <T>(items: readonly T[]): T[] => items.filter((_, i) => i % 2 === 0);
export const oddOnes = <T>(items: readonly T[]): T[] => items.filter((_, i) => i % 2 === 1);
